import { weakMemo } from '../base/weak-memo';
import type { Uniform } from '../glsl/interface';
import { filteredSamplers } from '../glsl/sampler-use';
import { entry } from '../project/dictionary';
import type { BindingOwner } from '../project/edits';
import { MATERIAL_TERMS, type AttributeSource, type Program, type Project } from '../project/types';
import { attributeSource, findBindings, type BindingContext } from './bindings';
import { stateInPass, stateOfNode } from './draw-state';
import type { Evaluator } from './evaluator';
import type { Draw, FramePass, Sampling } from './frame';
import { stretchesRect } from './guess/default-scene';
import { instancingOf } from './instanced-draw';
import type { Instance, SceneGraph } from './instances';
import { surfaceOf } from './lighting';
import { contextOf, programNameFor } from './program-use';
import type { RunnableProgram, Runnables } from './runnable';
import { samplerReading, type SamplerReading } from './sampling';
import { constantColumn } from './uniform-columns';
import { uniformReader, type UniformReader } from './uniform-values';

/** Returns an earlier pass of the same frame. */
export type EarlierPassLookup = (index: number) => FramePass;

export function samplingOf({ source, settings }: SamplerReading, earlierPass: EarlierPassLookup): Sampling {
  return {
    ...settings,
    source:
      source.kind === 'pass'
        ? { kind: 'pass', pass: earlierPass(source.index), isDepth: source.isDepth, output: source.output }
        : source,
  };
}

/** What a node's draw needs that stays the same from frame to frame. */
export interface DrawPlan {
  context: BindingContext & { program: Program };
  runnable: RunnableProgram;
  readers: readonly (readonly [Uniform, UniformReader])[];
  /** Uniforms that the shaders do not use. They are evaluated only to report their problems. */
  unused: DrawPlan['readers'];
  samplers: readonly Uniform[];
  attributes: Draw['attributes'];
}

const NO_TEXTURES: Draw['textures'] = [];

function attributesOf(
  { program, instance }: DrawPlan['context'],
  { attributes }: RunnableProgram,
): Draw['attributes'] {
  return attributes.flatMap(({ name, used }): Draw['attributes'] => {
    const source = used && attributeSource(program, name);
    const arrays = used ? instance?.instancedBy?.node.attributes : undefined;
    const key = entry(arrays, name) === undefined ? source || '' : name;
    const array = entry(arrays, key);
    if (array !== undefined)
      return [[name, typeof array === 'string' ? { size: 1, data: [], divisor: 1, key } : array]];
    const term = MATERIAL_TERMS.find((other) => other === source);
    if (term) return [[name, [surfaceOf(instance, 'front')[term], 1, 1, 1].flat().slice(0, 4)]];
    return source ? [[name, source as AttributeSource]] : [];
  });
}

/** `base` is the program's plan with no node. The new plan shares with it whatever the node does not change. */
function planFor(context: DrawPlan['context'], runnable: RunnableProgram, base?: DrawPlan): DrawPlan {
  const { instance } = context;
  const attributes =
    base && !instance?.material && !instance?.instancedBy?.node.attributes
      ? base.attributes
      : attributesOf(context, runnable);
  if (base && !instance?.overriders.length)
    return {
      context,
      runnable,
      readers: base.readers,
      unused: base.unused,
      samplers: base.samplers,
      attributes,
    };
  const owners = (uniform: Uniform): BindingOwner[] =>
    findBindings(context, uniform).flatMap((found) => found?.owner ?? []);
  // What the user typed is checked even while the shader does not use it.
  const checked = runnable.uniforms.filter((uniform) => uniform.used || owners(uniform).length);
  const readers = checked
    .filter(({ type }) => type.kind !== 'sampler')
    .map((uniform) => {
      const shared = owners(uniform).some((owner) => 'node' in owner)
        ? undefined
        : base?.readers.find(([other]) => other === uniform);
      return shared ?? ([uniform, uniformReader(context, uniform)] as const);
    });
  return {
    context,
    runnable,
    readers: readers.filter(([{ used }]) => used),
    unused: readers.filter(([{ used }]) => !used),
    samplers: checked.filter(({ type }) => type.kind === 'sampler'),
    attributes,
  };
}

/** The cached plans of a project: by pass, and then by node or by the name of a program. */
const plansOf: (project: Project) => { graph: SceneGraph; plans: Map<Instance | string, DrawPlan> }[] =
  weakMemo(() => []);

export function planOf(
  { project, view, graph }: Evaluator,
  instance: Instance,
  runnables: Runnables,
): DrawPlan | undefined {
  const passes = plansOf(project);
  // A `repeat` that changes makes a new graph, with new nodes.
  if (passes.at(view.index)?.graph !== graph) passes[view.index] = { graph, plans: new Map() };
  const { plans } = passes[view.index];
  const known = plans.get(instance);
  const name = known?.context.name ?? programNameFor(project, view.index, instance);
  const runnable = runnables.get(name);
  if (!runnable || known?.runnable === runnable) return runnable && known;
  let base = plans.get(name);
  if (base?.runnable !== runnable) {
    const context = contextOf(project, name, view.index);
    const program = { ...context.program, auto: runnable.auto };
    program.state = stateInPass(program.state, view);
    plans.set(name, (base = planFor({ ...context, program }, runnable)));
  }
  const plan = planFor(
    { name, program: base.context.program, instance, pass: base.context.pass },
    runnable,
    base,
  );
  plans.set(instance, plan);
  return plan;
}

/** `texelFetch` ignores the filter, and some GPUs can read a pass's 32-bit floats only with none. */
function withoutUnusedFilter(sampling: Sampling, { name }: Uniform, { shaders }: RunnableProgram): Sampling {
  if (sampling.source.kind !== 'pass' && sampling.source.kind !== 'previous') return sampling;
  const [root] = name.split(/[.[]/);
  return Object.values(shaders).some((shader) => filteredSamplers(shader).has(root))
    ? sampling
    : { ...sampling, filter: 'nearest', minFilter: undefined };
}

export function texturesOf(
  evaluator: Evaluator,
  { context, samplers, runnable }: DrawPlan,
  earlierPass: EarlierPassLookup,
): Draw['textures'] {
  if (!samplers.length) return NO_TEXTURES;
  return samplers.flatMap((uniform): Draw['textures'] => {
    // An unused sampler gets its own evaluator, so that it does not start the webcam or keep the picture animating.
    const reader = uniform.used ? evaluator : evaluator.inPass(evaluator.view.index);
    const readings = Array.from({ length: uniform.length ?? 1 }, (_, i) =>
      samplerReading(reader, context, uniform, i),
    );
    if (uniform.used)
      return [
        [
          uniform,
          readings.map((reading) => withoutUnusedFilter(samplingOf(reading, earlierPass), uniform, runnable)),
        ],
      ];
    for (const [path, problem] of reader.problems) evaluator.problems.set(path, problem);
    return [];
  });
}

/** Returns a node's draw. Undefined for a node with no mesh, or whose program has never compiled. */
export function drawOf(
  evaluator: Evaluator,
  instance: Instance,
  runnables: Runnables,
  earlierPass: EarlierPassLookup,
): Draw | undefined {
  const plan = instance.mesh && planOf(evaluator, instance, runnables);
  if (!instance.mesh || !plan) return undefined;
  const { context, runnable } = plan;
  const columns = plan.readers.map((reader) => constantColumn(reader[0], reader[1](evaluator, context)));
  for (const reader of plan.unused) reader[1](evaluator, context);
  const isRect = evaluator.quad && stretchesRect(runnable.shaders.vertex);
  const mesh = evaluator.mesh(isRect ? 'rect' : instance.mesh);
  const { instances, attributes } = instancingOf(evaluator, instance, mesh, plan.attributes);
  return {
    address: instance.address,
    program: context.name,
    code: runnable.code,
    literals: runnable.literals?.values,
    mesh,
    state: stateOfNode(context.program.state, instance),
    instances,
    attributes,
    textures: texturesOf(evaluator, plan, earlierPass),
    columns,
    row: 0,
  };
}
