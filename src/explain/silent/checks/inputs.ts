import type { Analysis } from '../../../glsl/analysis';
import type { Uniform } from '../../../glsl/interface';
import { isMatrix, sizeOf } from '../../../glsl/types';
import { setBinding } from '../../../project/edits';
import type { ProblemCode } from '../../../project/problem';
import { attributeSource, isUnset } from '../../../scene/bindings';
import { arrayFor, type Draw } from '../../../scene/frame';
import { uniformsOf } from '../../../scene/uniform-columns';
import type { Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { FollowUpSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';

// Checks for uniforms and attributes that nothing supplies. They are hints, unless they are why the picture is empty.

const MAX_LISTED = 20;
/** How many of a program's draws are searched for one that leaves a uniform unset. */
const MAX_DRAWS_SEARCHED = 50;
/** How many unset uniforms are drawn with each of the candidate values. */
const MAX_TRIED = 8;
const CANDIDATE_VALUES: readonly number[] = [0.5, 0, 10, -1];

/**
 * Returns a finding at the declaration of a global: a warning if it is why the picture is empty, and otherwise a hint.
 */
function findingAtDeclaration(
  draw: Draw,
  shaders: readonly Analysis[],
  name: string,
  code: ProblemCode,
  message: string,
  isCause: boolean,
): Finding {
  const root = /^\w+/.exec(name)?.[0];
  const declarationIn = ({ globals }: Analysis): number | undefined =>
    globals.find((symbol) => symbol.name === root)?.declarator.name.token;
  const shader = shaders.find((other) => declarationIn(other) !== undefined) ?? shaders[0];
  const finding = drawFinding(draw, code, message, [], shader, shader.tokens[declarationIn(shader) ?? -1]);
  return isCause ? finding : { ...finding, severity: 'hint' };
}

/** Returns a value of the uniform at which the picture is not empty, if one of the candidates is such a value. */
async function valueThatShowsPicture(
  inspector: PassInspector,
  { program = '' }: Draw,
  { name, type, length = 1 }: Uniform,
): Promise<number | undefined> {
  if (type.kind !== 'numeric' || isMatrix(type)) return undefined;
  for (const value of type.base === 'bool'
    ? [0]
    : CANDIDATE_VALUES.filter((x) => type.base === 'float' || Number.isInteger(x))) {
    const after = inspector.afterEdit(
      setBinding({ program }, name, new Array<number>(sizeOf(type) * length).fill(value)),
    );
    if (!(await after.isEmpty())) return value;
  }
  return undefined;
}

async function unsetUniforms({
  inspector,
  draws,
  inputsMayExplainEmpty,
}: FollowUpSubject): Promise<Finding[]> {
  const { uniforms, shaders } = inspector.runnable(draws[0]);
  const unset = uniforms.flatMap((uniform) => {
    const draw =
      uniform.used &&
      draws.slice(0, MAX_DRAWS_SEARCHED).find((other) => isUnset(inspector.bindingContext(other), uniform));
    return draw ? { uniform, draw } : [];
  });
  const findings: Finding[] = [];
  for (const [i, { uniform, draw }] of unset.slice(0, MAX_LISTED).entries()) {
    const value =
      inputsMayExplainEmpty && i < MAX_TRIED
        ? await valueThatShowsPicture(inspector, draw, uniform)
        : undefined;
    const start = isMatrix(uniform.type)
      ? 'the identity'
      : (uniformsOf(draw).find(([other]) => other === uniform)?.[1][0] ?? 0);
    const evidence = value === undefined ? '' : ` At ${value} there is a picture.`;
    const message = `Nothing supplies “${uniform.name}”, so it is ${start}.${evidence} Set it in the Uniforms tab.`;
    findings.push(
      findingAtDeclaration(
        draw,
        Object.values(shaders),
        uniform.name,
        'unset-uniform',
        message,
        value !== undefined,
      ),
    );
  }
  return findings;
}

function missingAttributes({ inspector, draw, inputsMayExplainEmpty }: FollowUpSubject): Finding[] {
  const { attributes, shaders } = inspector.runnable(draw);
  const program = inspector.project.programs[draw.program ?? ''];
  const isFedByName = (name: string): boolean =>
    arrayFor(draw.mesh, name, new Map(draw.attributes).get(name)) !== undefined;
  return attributes
    .filter(({ name, used }) => used && !attributeSource(program, name) && !isFedByName(name))
    .slice(0, MAX_LISTED)
    .map(({ name, type }) => {
      const message = `No part of the mesh feeds “${name}”, so it is ${isMatrix(type) ? 'the identity' : '0'} at every vertex. Choose its source in the Uniforms tab.`;
      return findingAtDeclaration(
        draw,
        [shaders.vertex],
        name,
        'missing-attribute',
        message,
        inputsMayExplainEmpty,
      );
    });
}

export default [
  { codes: ['missing-attribute'], group: 'input', warningsComeFirst: true, run: missingAttributes },
  // Several uniforms may be declared on one line.
  { codes: ['unset-uniform'], group: 'input', isDistinctByMessage: true, run: unsetUniforms },
] satisfies SilentCheck[];
