import { product, type Matrix } from '../math/matrix';
import type { Evaluator } from '../scene/evaluator';
import type { Draw } from '../scene/frame';
import type { Instance } from '../scene/instances';
import { playOrder, posedAt, type Playback } from './composition';
import { frameMarks } from './frame-marks';
import { ghostDraw } from './ghost-draw';
import { faded } from './marks';
import type { Guides } from './result';
import type { ScreenProjector } from './screen-projector';

/** Bounds the work for a large subtree or a long list of steps. */
const MAX_GHOSTS = 300;

/** Returns a ghost of the node and its children after each step, and the axes of the fixed or moving frame. */
export function compositionGuides(
  evaluator: Evaluator,
  projector: ScreenProjector,
  playback: Playback,
): Guides {
  const { address, reading, progress } = playback;
  const root = evaluator.graph.find(address);
  if (!root) return { draws: [], marks: [] };
  const parent = evaluator.matrix('model', root.parent);
  const draws: Draw[] = [];
  const addGhosts = (instance: Instance, model: Matrix, opacity: number): void => {
    if (instance.hidden || draws.length >= MAX_GHOSTS) return;
    if (instance.mesh) draws.push(ghostDraw(evaluator, evaluator.posedMesh(instance), model, opacity));
    for (const child of instance.children)
      addGhosts(child, product(model, ...evaluator.steps(child)), opacity);
  };
  const marks = faded(
    frameMarks(projector, parent, reading === 'fixed' ? 'fixed frame' : undefined),
    reading === 'fixed' ? 1 : 0.4,
  );
  const stages = Math.min(playOrder(root.node, reading).length, MAX_GHOSTS);
  for (let stage = 0; stage <= stages; stage++) {
    if (stage === progress) continue;
    const model = product(parent, posedAt(evaluator, root, reading, stage));
    addGhosts(root, model, stage < progress ? 0.2 : 0.07);
    if (reading === 'moving' && stage > 0 && stage < progress)
      marks.push(...faded(frameMarks(projector, model), 0.4));
  }
  if (reading === 'moving')
    marks.push(...frameMarks(projector, evaluator.matrix('model', root), 'moving frame'));
  return { draws, marks };
}
