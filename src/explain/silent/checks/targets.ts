import type { Uniform } from '../../../glsl/interface';
import { rootOf } from '../../../glsl/parse/walk';
import { certainOutputs, fragmentOutputs } from '../../../glsl/translate/fragment-outputs';
import { numeric } from '../../../glsl/types';
import { changed, setBinding, type Edit } from '../../../project/edits';
import { MAX_OUTPUTS } from '../../../project/limits';
import { setPass } from '../../../project/pass-edits';
import type { Target, TextureBinding } from '../../../project/types';
import { asFloats, hasValue } from '../../../render/readback';
import { findBinding, slotName } from '../../../scene/bindings';
import { shownInstances } from '../../../scene/evaluate-frame';
import { programNameFor } from '../../../scene/program-use';
import { samplerReading, type SamplerReading } from '../../../scene/sampling';
import { levelsOf, type View } from '../../../scene/views';
import type { Finding, Fix } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';

// Mistakes between the outputs, levels and faces that a pass draws, and those that shaders write and read.

/** A sampler that reads a pass. */
interface PassRead {
  uniform: Uniform;
  name: string;
  reading: SamplerReading;
  pass: View;
  target: Target;
  rebind(changes: TextureBinding): Edit;
  finding(code: Finding['code'], message: string, fixes: Fix[]): Finding;
}

const FLOAT = numeric('float');

const counted = (count: number, what: string): string => `${count} ${what}${count === 1 ? '' : 's'}`;

const retarget = ({ index, target = {} }: View, changes: Target): Edit =>
  setPass(index, { target: changed(target, changes) });

function passReads({ inspector, draws }: ProgramSubject): PassRead[] {
  const { evaluator } = inspector;
  const reads = new Map<string, PassRead>();
  for (const draw of new Map(draws.map((other) => [other.textures, other])).values())
    for (const [uniform, samplings] of draw.textures)
      for (const element of samplings.keys()) {
        const context = inspector.bindingContext(draw);
        const reading = samplerReading(evaluator, context, uniform, element);
        const { target, binding } = reading;
        const pass = target && evaluator.views.find((view) => view.target === target);
        const [name, found] = [slotName(uniform, element), findBinding(context, uniform, element)];
        const key = JSON.stringify([name, binding]);
        if (!pass || reads.has(key)) continue;
        const { fragment } = inspector.runnable(draw).shaders;
        const declared = fragment.tokens.find(({ text }) => text === uniform.name);
        reads.set(key, {
          uniform,
          name,
          reading,
          pass,
          target,
          rebind: (changes) =>
            setBinding(
              found?.owner ?? { program: context.name },
              found?.owner ? found.key : name,
              changed(binding, changes),
            ),
          finding: (code, message, fixes) =>
            drawFinding(draw, code, message, fixes, declared && fragment, declared),
        });
      }
  return [...reads.values()];
}

function programsIn({ project, evaluator }: PassInspector, { index }: View): string[] {
  const own = evaluator.inPass(index);
  const drawn = own.quad ? [own.quad] : shownInstances(own).filter(({ mesh }) => mesh);
  return [...new Set(drawn.map((instance) => programNameFor(project, index, instance)))];
}

/** Returns the locations that the programs of a pass write, or undefined if one of them does not run. */
function writtenIn({ inspector }: ProgramSubject, pass: View): Set<number> | undefined {
  const { runnables } = inspector;
  const programs = programsIn(inspector, pass);
  const shaders = programs.flatMap((name) => runnables.get(name)?.shaders.fragment ?? []);
  return shaders.length && shaders.length === programs.length
    ? new Set(shaders.flatMap((shader) => fragmentOutputs(shader).map(({ location }) => location)))
    : undefined;
}

function wrongRead(subject: ProgramSubject, read: PassRead): Finding | undefined {
  const { uniform, name, reading, pass, target } = read;
  const { outputs = 1 } = target;
  const output = reading.binding.depth ? undefined : (reading.binding.output ?? 0);
  if (target.cube && !uniform.type.name.includes('Cube'))
    return read.finding(
      'cube-as-2d',
      `${name} is a ${uniform.type.name}, but “${pass.name}” is a cube map, so it reads nothing. Declare it as a samplerCube, and read it by a direction.`,
      [{ title: `Draw “${pass.name}” as a 2D texture`, edit: retarget(pass, { cube: undefined }) }],
    );
  if (output === undefined || (output === 0 && outputs === 1)) return undefined;
  const written = writtenIn(subject, pass);
  const instead = [...(written ?? [0])].filter((location) => location < outputs).at(-1);
  const readOther =
    instead === undefined
      ? []
      : [{ title: `Read output ${instead}`, edit: read.rebind({ output: instead }) }];
  if (output >= outputs)
    return read.finding(
      'missing-output',
      `${name} reads output ${output} of “${pass.name}”, which has only ${counted(outputs, 'output')}, so it reads black. Outputs count from 0.`,
      written?.has(output) && output < MAX_OUTPUTS
        ? [
            {
              title: `Give “${pass.name}” ${output + 1} outputs`,
              edit: retarget(pass, { outputs: output + 1 }),
            },
          ]
        : readOther,
    );
  return !written ||
    written.has(output) ||
    pass.colorFrom !== undefined ||
    target.backgrounds?.at(output)?.some(Boolean)
    ? undefined
    : read.finding(
        'output-unwritten',
        `${name} reads output ${output} of “${pass.name}”, but no shader of that pass writes it. Set an output with layout(location = ${output}) there.`,
        readOther,
      );
}

/** Returns the highest level that the fragment shader's `textureLod` calls ask of a sampler. */
async function highestLevel(
  { inspector, draw, draws }: ProgramSubject,
  { uniform }: PassRead,
): Promise<number> {
  const { fragment } = inspector.runnable(draw).shaders;
  let highest = 0;
  for (const call of fragment.types.keys()) {
    if (call.kind !== 'call' || call.callee.kind !== 'identifier' || call.args.length !== 3) continue;
    const [sampler, , level] = call.args;
    const isLookup = /^texture(2D|Cube)?Lod(EXT)?$/.test(call.callee.name);
    if (
      !isLookup ||
      fragment.tokens[rootOf(sampler).first].text !== uniform.name ||
      fragment.types.get(level) !== FLOAT
    )
      continue;
    const words = await inspector.readInstrumented(draws, { slot: 0 }, [
      { stage: 'fragment', type: FLOAT, value: level },
    ]);
    const values = asFloats(words);
    for (let i = 0; i < values.length; i += 4)
      if (hasValue(words, i / 4) && Number.isFinite(values[i])) highest = Math.max(highest, values[i]);
  }
  return highest;
}

/** Only cubes and drawn levels are examined, since many shaders pass any level to a plain texture and mean the first. */
async function missingLevel(subject: ProgramSubject, read: PassRead): Promise<Finding | undefined> {
  const { name, reading, pass, target } = read;
  const { levels = 1, cube } = target;
  const most = levelsOf(pass.rectangle);
  const there = !reading.settings.mipmap ? 1 : levels > 1 ? levels : most;
  if ((levels === 1 && !cube) || reading.binding.depth || there >= most) return undefined;
  const asked = Math.min(Math.round(await highestLevel(subject, read)), most - 1);
  if (asked < there) return undefined;
  const asks = `${name} is read at mip level ${asked}`;
  return reading.settings.mipmap
    ? read.finding(
        'missing-level',
        `${asks}, but “${pass.name}” draws only the levels 0 to ${levels - 1}, so it gets the last of those.`,
        [{ title: `Draw ${asked + 1} levels`, edit: retarget(pass, { levels: asked + 1 }) }],
      )
    : read.finding(
        'missing-level',
        `${asks}, but its mipmaps are off, so it gets level 0 of “${pass.name}”.`,
        [{ title: 'Turn its mipmaps on', edit: read.rebind({ mipmap: true, minFilter: undefined }) }],
      );
}

async function wrongReads(subject: ProgramSubject): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const read of passReads(subject)) {
    const finding = wrongRead(subject, read) ?? (await missingLevel(subject, read));
    if (finding) findings.push(finding);
  }
  return findings;
}

/** Finds an output for which no pass that runs the program has a texture. */
function lostOutput({ inspector, draw }: ProgramSubject): Finding | undefined {
  const { view, views } = inspector.evaluator;
  const { fragment } = inspector.runnable(draw).shaders;
  const written = certainOutputs(fragment);
  const roomIn = (pass: View): number =>
    pass.target?.outputs !== undefined && programsIn(inspector, pass).includes(draw.program ?? '')
      ? pass.target.outputs
      : 1;
  if (!written.some(({ location }) => location > 0)) return undefined;
  const room = Math.max(...views.map(roomIn));
  // With room for one output, the lowest is drawn wherever it is.
  const lost = written.slice(room > 1 || fragment.isStrict ? 0 : 1).find(({ location }) => location >= room);
  if (!lost) return undefined;
  const needed = Math.max(...written.map(({ location }) => location)) + 1;
  const finding = drawFinding(
    draw,
    'output-lost',
    view.target
      ? `${lost.label} is output ${lost.location}, but “${view.name}” has only ${counted(view.target.outputs ?? 1, 'output')}, so it goes nowhere.`
      : `${lost.label} is output ${lost.location}, but the screen takes only one, so it goes nowhere. Draw into a texture with ${needed} outputs, in the Passes tab.`,
    view.target && needed <= MAX_OUTPUTS
      ? [{ title: `Give “${view.name}” ${needed} outputs`, edit: retarget(view, { outputs: needed }) }]
      : [],
    fragment,
    fragment.tokens[lost.token],
  );
  return view.target?.outputs === undefined ? { ...finding, severity: 'hint' } : finding;
}

/** Finds an output of this pass that none of its shaders writes. A sampler that reads it has the warning. */
function idleOutput(subject: ProgramSubject): Finding | undefined {
  const { view } = subject.inspector.evaluator;
  const { outputs = 1 } = view.target ?? {};
  const written = outputs > 1 && view.colorFrom === undefined ? writtenIn(subject, view) : undefined;
  const needed = written?.size ? Math.max(...written) + 1 : outputs;
  if (needed >= outputs) return undefined;
  return {
    severity: 'hint',
    code: 'output-unwritten',
    message: `“${view.name}” has ${outputs} outputs, but no shader of that pass writes output ${needed}. It holds only its clear colour.`,
    path: `passes[${view.index}].target.outputs`,
    fixes: [{ title: `Give it ${counted(needed, 'output')}`, edit: retarget(view, { outputs: needed }) }],
  };
}

export default [
  {
    codes: ['missing-output', 'output-unwritten', 'missing-level', 'cube-as-2d'],
    group: 'cause',
    warningsComeFirst: true,
    isDistinctByMessage: true,
    run: wrongReads,
  },
  { codes: ['output-lost'], group: 'input', when: ({ needsColor }) => needsColor, run: lostOutput },
  { codes: ['output-unwritten'], group: 'input', hintsYield: true, run: idleOutput },
] satisfies SilentCheck[];
