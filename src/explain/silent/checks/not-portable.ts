import type { Analysis } from '../../../glsl/analysis';
import { dialectOf } from '../../../project/programs';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { codeFinding, lineOf, quoted, shadersOf } from '../language/code-finding';
import { clashingOutputs, ownVersion, refusalsIn } from '../language/portability';

function twoOutputs({ draw }: ProgramSubject, shader: Analysis): Finding | undefined {
  // A host with a colour output of its own may define gl_FragColor as that.
  const writes = !shader.setting.prelude?.strictColorOutput && clashingOutputs(shader);
  if (!writes) return undefined;
  const [first, second] = writes.map((token) => shader.tokens[token].text);
  return codeFinding(draw, shader, writes[1], {
    code: 'not-portable',
    message: `This sets ${second}, and line ${lineOf(shader, writes[0])} sets ${first}. It runs here, but GLSL allows one kind of colour output in a shader, so its own host would refuse it. Keep one of the two.`,
    isWarning: true,
  });
}

function beyondVersion({ inspector, draw }: ProgramSubject, shader: Analysis): Finding | undefined {
  const program = inspector.project.programs[draw.program ?? ''];
  const version = ownVersion(shader, dialectOf(program));
  const [first, ...others] = version ? refusalsIn(shader, version) : [];
  if (!version || !first) return undefined;
  const host = version === 100 ? 'WebGL 1' : `a compiler that keeps to #version ${version}`;
  const lines = [...new Set(others.map(({ at }) => lineOf(shader, at.first)))]
    .filter((line) => line !== lineOf(shader, first.at.first))
    .slice(0, 5);
  const more = lines.length ? ` See also line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}.` : '';
  return codeFinding(draw, shader, first.at, {
    code: 'not-portable',
    message: `${quoted(shader, first.at)} runs here, but ${host} would refuse it: ${first.why}.${more}`,
    // Some desktop drivers let it pass, and a guessed host may be the wrong one.
    isWarning: version === 100 && (shader.version === 100 || program.dialect !== 'auto'),
  });
}

export default [
  {
    codes: ['not-portable'],
    group: 'shading',
    run: (subject) =>
      shadersOf(subject).flatMap(
        (shader) => twoOutputs(subject, shader) ?? beyondVersion(subject, shader) ?? [],
      ),
  },
] satisfies SilentCheck[];
