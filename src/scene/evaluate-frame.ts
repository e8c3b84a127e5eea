import { didYouMean } from '../expression/spelling';
import { entry } from '../project/dictionary';
import { isModelMesh } from '../project/nodes';
import type { Size } from '../project/types';
import { clipToGl } from './camera/conventions';
import { drawOf, type EarlierPassLookup } from './draws';
import type { Evaluator } from './evaluator';
import type { Draw, Frame, FramePass } from './frame';
import { namedSubtrees, type Instance } from './instances';
import { modelPart } from './meshes/catalogue';
import type { FrameInputs } from './names';
import { mayBeSlow, type Runnables } from './runnable';
import { previousFrameTexture } from './sampling';
import { shrunk } from './views';

/** Reports a program or a model that a node or a pass names, but that does not exist. */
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
  if (isModelMesh(mesh) && !modelPart(mesh, project, evaluator.canvas.models)) {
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
    if (graph.find(name)) return namedSubtrees(graph, name);
    const message = `No node is named “${name}”, so “${view.name}” cannot draw it.`;
    evaluator.report({ path: `passes[${view.index}].nodes[${index}]` }, message, {
      code: 'unknown-node',
      severity: 'warning',
    });
    return [];
  });
  return subtrees && new Set(subtrees);
}

const isShownAmong = (instance: Instance, chosen: Set<Instance> | undefined): boolean =>
  !instance.hidden && (chosen?.has(instance) ?? true);

/** The instances that a view shows, with or without a mesh. */
export function shownInstances(
  evaluator: Evaluator,
  among: readonly Instance[] = evaluator.graph.instances,
): Instance[] {
  const chosen = chosenInstances(evaluator);
  return among.filter((instance) => isShownAmong(instance, chosen));
}

/** Returns the draws of the evaluator's view. */
export type DrawsOf = (evaluator: Evaluator, runnables: Runnables, earlierPass: EarlierPassLookup) => Draw[];

export const evaluateDraws: DrawsOf = (evaluator, runnables, earlierPass) => {
  const { graph, quad } = evaluator;
  const chosen = chosenInstances(evaluator);
  const draws: Draw[] = [];
  for (const instance of quad ? [quad] : graph.instances) {
    if (!quad) {
      evaluator.matrix('model', instance);
      checkNames(evaluator, instance.node, instance.path, instance.node.name);
    }
    const draw =
      (quad ?? isShownAmong(instance, chosen)) && drawOf(evaluator, instance, runnables, earlierPass);
    if (draw) draws.push(draw);
  }
  return draws;
};

function evaluateOnce(
  evaluator: Evaluator,
  runnables: Runnables,
  earlierPass: EarlierPassLookup,
  drawsOf: DrawsOf = evaluateDraws,
): FramePass {
  const { view, frameInputs } = evaluator;
  evaluator.matrix('view');
  evaluator.matrix('projection');
  checkNames(evaluator, view, `passes[${view.index}]`);
  const { sorted }: InputsWithPasses = evaluator.canvas;
  const inTreeOrder = drawsOf(evaluator, runnables, earlierPass);
  const unposed = sorted?.(evaluator, inTreeOrder) ?? inTreeOrder;
  const draws = frameInputs.rigging?.posedDraws(evaluator, unposed) ?? unposed;
  const isSlow = (): boolean =>
    [...runnables].some(
      ([program, runnable]) => mayBeSlow(runnable) && draws.some((draw) => draw.program === program),
    );
  const { name, rectangle, background, camera, target } = view;
  const maxPixels = (target && isSlow() && frameInputs.maxPixels) || Infinity;
  const size = shrunk(rectangle, maxPixels / (target?.cube ? 6 : 1));
  return {
    isShown: !target,
    target: target && {
      name,
      format: target.format,
      antialias: target.antialias && !target.keep,
      startsAs: target.keep ? previousFrameTexture(evaluator, view, false).source : undefined,
      ...size,
    },
    rectangle,
    background,
    clipToGl: clipToGl(camera.clip),
    draws,
  };
}

/** Completes a pass that has been evaluated once. `evaluateAgain` evaluates it with other values. */
export type ExpandPass = (
  evaluator: Evaluator,
  pass: FramePass,
  runnables: Runnables,
  earlierPass: EarlierPassLookup,
  evaluateAgain: (evaluator: Evaluator) => FramePass,
) => FramePass;

/** Frame inputs with the code for repeats, outputs, cubes and levels, which is fetched when a project needs it. */
export interface InputsWithPasses extends FrameInputs {
  expandPass?: ExpandPass;
  sorted?: (evaluator: Evaluator, draws: Draw[]) => Draw[];
}

function evaluatePass(
  evaluator: Evaluator,
  runnables: Runnables,
  earlierPass: EarlierPassLookup,
  drawsOf?: DrawsOf,
): FramePass {
  const pass = evaluateOnce(evaluator, runnables, earlierPass, drawsOf);
  const { expandPass }: InputsWithPasses = evaluator.canvas;
  return (
    expandPass?.(evaluator, pass, runnables, earlierPass, (other) =>
      evaluateOnce(other, runnables, earlierPass),
    ) ?? pass
  );
}

/** Evaluates a frame, with one evaluator for each view. Afterwards the evaluators hold the problems that were found. */
export function evaluateFrame(
  evaluators: readonly Evaluator[],
  { width, height }: Size,
  runnables: Runnables,
  drawsOf?: DrawsOf,
): Frame {
  const passes: FramePass[] = [];
  for (const evaluator of evaluators)
    passes.push(evaluatePass(evaluator, runnables, (index) => passes[index], drawsOf));
  return { width, height, background: evaluators[0].project.background, passes };
}

/** Evaluates one pass, and only those earlier passes that it reads. Their dependencies are added to the evaluator's. */
export function evaluateAlone(evaluator: Evaluator, runnables: Runnables): FramePass {
  const passes: FramePass[] = [];
  const earlierPass: EarlierPassLookup = (index) => {
    if (index in passes) return passes[index];
    const other = evaluator.inPass(index);
    passes[index] = evaluatePass(other, runnables, earlierPass);
    for (const input of other.dependencies) evaluator.dependencies.add(input);
    return passes[index];
  };
  return evaluatePass(evaluator, runnables, earlierPass);
}
