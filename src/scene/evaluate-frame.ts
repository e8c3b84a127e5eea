import { didYouMean } from '../expression/spelling';
import { entry } from '../project/dictionary';
import { isModelMesh } from '../project/nodes';
import { MATERIAL_TERMS, type AttributeSource, type Program, type Size } from '../project/types';
import { attributeSource, findBindings, type BindingContext } from './bindings';
import { clipToGl } from './camera/conventions';
import { contextOf, programFor } from './drawn';
import type { Evaluator } from './evaluator';
import type { Draw, Frame, FramePass, Sampling } from './frame';
import { stretchesRect } from './guess/staging';
import { subtreeOf, type Instance } from './instances';
import { surfaceOf } from './lighting';
import { meshOf, modelPart } from './meshes/catalogue';
import type { Mesh } from './meshes/mesh';
import { mayBeSlow, type RunnableProgram, type Runnables } from './runnable';
import { drawnEarlier, samplerReading, type SamplerReading } from './sampling';
import { uniformNumbers } from './uniform-values';
import { shrunk } from './views';

/** Gives an earlier pass of the same frame. */
type Earlier = (index: number) => FramePass;

export function samplingOf({ source, settings }: SamplerReading, earlier: Earlier): Sampling {
  return {
    ...settings,
    source:
      source.kind === 'pass'
        ? { kind: 'pass', pass: earlier(source.index), isDepth: source.isDepth }
        : source,
  };
}

function drawOf(
  evaluator: Evaluator,
  context: BindingContext & { program: Program },
  runnable: RunnableProgram,
  mesh: Mesh,
  earlier: Earlier,
): Draw {
  const { program } = context;
  const uniforms: Draw['uniforms'] = [];
  const textures: Draw['textures'] = [];
  for (const uniform of runnable.uniforms) {
    // What the user typed is checked even while the shader does not use it.
    if (!uniform.used && !findBindings(context, uniform).some((found) => found?.owner)) continue;
    if (uniform.type.kind === 'sampler') {
      // One that is not used must not ask for the webcam, or keep the picture moving.
      const reader = uniform.used ? evaluator : evaluator.inPass(evaluator.view.index);
      const readings = Array.from({ length: uniform.length ?? 1 }, (_, i) =>
        samplerReading(reader, context, uniform, i),
      );
      if (uniform.used) textures.push([uniform, readings.map((reading) => samplingOf(reading, earlier))]);
      else for (const [path, problem] of reader.problems) evaluator.problems.set(path, problem);
    }
    const numbers = uniformNumbers(evaluator, context, uniform);
    if (uniform.used && numbers.length) uniforms.push([uniform, numbers]);
  }
  const attributes = runnable.attributes.flatMap(({ name, used }): Draw['attributes'] => {
    const source = used && attributeSource(program, name);
    const term = MATERIAL_TERMS.find((other) => other === source);
    if (term) return [[name, [surfaceOf(context.instance, 'front')[term], 1, 1, 1].flat().slice(0, 4)]];
    return source ? [[name, source as AttributeSource]] : [];
  });
  return {
    address: context.instance?.address,
    program: context.name,
    code: runnable.code,
    mesh,
    state: program.state,
    attributes,
    textures,
    uniforms,
  };
}

/** Reports a program or a model that is named and is not there. */
function checkNames(
  evaluator: Evaluator,
  { name, program, mesh }: Pick<Instance['node'], 'name' | 'program' | 'mesh'>,
  path: string,
  node?: string,
): void {
  const { project } = evaluator;
  if (program !== undefined && !entry(project.programs, program)) {
    const message = `No program is named “${program}”, so “${name}” is not drawn.${didYouMean(program, Object.keys(project.programs))}`;
    evaluator.report({ path: `${path}.program`, node }, message, { code: 'unknown-program' });
  }
  if (isModelMesh(mesh) && !modelPart(mesh, project)) {
    const lack =
      entry(project.assets, mesh.asset)?.type === 'model'
        ? `The model “${mesh.asset}” has no part ${mesh.part ?? 0}`
        : `No model is named “${mesh.asset}”`;
    evaluator.report({ path: `${path}.mesh`, node }, `${lack}, so “${name}” is not drawn.`, {
      code: 'missing-asset',
    });
  }
}

/** The instances that a pass's `nodes` choose, or undefined when it draws all. */
function chosenInstances(evaluator: Evaluator): Set<Instance> | undefined {
  const { graph, view } = evaluator;
  const subtrees = view.nodes?.flatMap((name, index) => {
    const root = graph.find(name);
    if (root) return subtreeOf(root);
    const message = `No node is named “${name}”, so “${view.name}” cannot draw it.`;
    evaluator.report({ path: `passes[${view.index}].nodes[${index}]` }, message, {
      code: 'unknown-node',
      severity: 'warning',
    });
    return [];
  });
  return subtrees && new Set(subtrees);
}

/** The instances that a view shows, with or without a mesh. */
export function shownInstances(evaluator: Evaluator): Instance[] {
  const chosen = chosenInstances(evaluator);
  return evaluator.graph.instances.filter((instance) => !instance.hidden && (chosen?.has(instance) ?? true));
}

function evaluatePass(evaluator: Evaluator, runnables: Runnables, earlier: Earlier): FramePass {
  const { project, view, graph, quad, moment } = evaluator;
  evaluator.matrix('view');
  evaluator.matrix('projection');
  checkNames(evaluator, view, `passes[${view.index}]`);
  for (const instance of quad ? [] : graph.instances) {
    evaluator.matrix('model', instance);
    checkNames(evaluator, instance.node, instance.path, instance.node.name);
  }
  const used = new Set<RunnableProgram>();
  const draws = (quad ? [quad] : shownInstances(evaluator)).flatMap((instance) => {
    const name = programFor(project, view.index, instance);
    const runnable = runnables.get(name);
    if (!instance.mesh || !runnable) return [];
    used.add(runnable);
    const context = contextOf(project, name, view.index, instance);
    const program = { ...context.program, auto: runnable.auto };
    if (quad) program.state = { ...program.state, cull: 'none', depthTest: false };
    const mesh = meshOf(quad && stretchesRect(runnable.shaders.vertex) ? 'rect' : instance.mesh, project);
    return drawOf(evaluator, { ...context, program }, runnable, mesh, earlier);
  });
  const { name, rectangle, background, camera, target } = view;
  const size = shrunk(rectangle, (target && [...used].some(mayBeSlow) && moment.maxPixels) || Infinity);
  return {
    isShown: !target,
    target: target && {
      name,
      format: target.format,
      antialias: target.antialias && !target.keep,
      startsAs: target.keep ? drawnEarlier(evaluator, view, false).source : undefined,
      ...size,
    },
    rectangle,
    background,
    clipToGl: clipToGl(camera.clip),
    draws,
  };
}

/** Takes an evaluator for each view. Afterwards they hold the problems that were met. */
export function evaluateFrame(
  evaluators: readonly Evaluator[],
  { width, height }: Size,
  runnables: Runnables,
): Frame {
  const passes: FramePass[] = [];
  for (const evaluator of evaluators)
    passes.push(evaluatePass(evaluator, runnables, (index) => passes[index]));
  return { width, height, background: evaluators[0].project.background, passes };
}

/** One pass, with only those before it that it reads. The evaluator then follows whatever they follow. */
export function evaluateAlone(evaluator: Evaluator, runnables: Runnables): FramePass {
  const passes: FramePass[] = [];
  const earlier: Earlier = (index) => {
    if (index in passes) return passes[index];
    const other = evaluator.inPass(index);
    passes[index] = evaluatePass(other, runnables, earlier);
    for (const input of other.follows) evaluator.follows.add(input);
    return passes[index];
  };
  return evaluatePass(evaluator, runnables, earlier);
}
