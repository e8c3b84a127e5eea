import { IDENTITY, multiply } from '../math/matrix';
import { length, subtract } from '../math/vector';
import { passesOf } from '../project/passes';
import type { Gizmo, Overlay, Project } from '../project/types';
import { eyeNodeOf } from '../scene/camera/eye';
import { eyeToGlClip, focusOf } from '../scene/camera/optics';
import { shownInstances } from '../scene/evaluate-frame';
import { Evaluator } from '../scene/evaluator';
import type { Draw, FramePass } from '../scene/frame';
import { LastGoodValues } from '../scene/last-good';
import { meshOf } from '../scene/meshes/catalogue';
import type { Playback } from './composition';
import { compositionGuides } from './composition-guides';
import { cameraMarks } from './eyes';
import { frameMarks } from './frames';
import { moveGizmo } from './gizmos/move';
import { rotateGizmo } from './gizmos/rotate';
import { scaleGizmo } from './gizmos/scale';
import type { Subject } from './gizmos/target';
import { gridDraw, normalsDraw } from './guide-draws';
import { matrixLens, within, type Box, type Lens } from './lens';
import { lightMarks } from './lights';
import { boxPath, brightnessOf, type Mark, type MarkGroup } from './marks';
import { targetGhosts } from './target-ghosts';

/** What the user has asked to see over the Result. */
export interface Wanted {
  overlays: readonly Overlay[];
  selection: string | undefined;
  activeStep: number | undefined;
  gizmo: Gizmo;
  playback: Playback | undefined;
  /** An exercise's, whose pose shows as ghosts. */
  target: Project | undefined;
}

const GIZMO_MARKS: Readonly<Record<Gizmo, (subject: Subject, lens: Lens) => Mark[]>> = {
  none: () => [],
  move: moveGizmo,
  rotate: rotateGizmo,
  scale: scaleGizmo,
};

/** More frames or meshes than this get no axes or normals: they could not be told apart. */
const MAX_MARKED = 200;
/** Of half the picture's height. */
const NORMAL_SHARE = 0.1;

function selectionMarks(
  evaluator: Evaluator,
  lens: Lens,
  { selection, activeStep, gizmo, playback }: Wanted,
): Mark[] {
  const instance = selection === undefined ? undefined : evaluator.graph.find(selection);
  if (!instance || playback || evaluator.graph.find(eyeNodeOf(evaluator.view.camera.view) ?? '') === instance)
    return [];
  const bounds = instance.mesh && gizmo !== 'none' ? meshOf(instance.mesh, evaluator.project).bounds : [];
  return [
    {
      kind: 'dashed',
      ink: 'model',
      opacity: 0.6,
      path: boxPath(within(lens, evaluator.matrix('model', instance)), bounds),
    },
    ...GIZMO_MARKS[gizmo]({ evaluator, instance, activeStep }, lens),
  ];
}

/** A camera shows in the views that come after its own, unless their eye is at the same place. */
function otherCameras(evaluators: readonly Evaluator[], evaluator: Evaluator, lens: Lens): Mark[] {
  return evaluators
    .slice(0, evaluator.view.index)
    .filter((other) => !other.quad && length(subtract(other.matrix('view'), evaluator.matrix('view'))) > 1e-9)
    .flatMap((other) => cameraMarks(other, evaluator, lens));
}

/** One pass with the guides added to its draws, and the marks that go over it. `evaluators` has one for each view. */
export function withGuides(
  evaluators: readonly Evaluator[],
  index: number,
  pass: FramePass,
  box: Box,
  wanted: Wanted,
): { pass: FramePass; group: MarkGroup } {
  const evaluator = evaluators[index];
  const { overlays, playback } = wanted;
  const lens = matrixLens(box, multiply(eyeToGlClip(evaluator), evaluator.matrix('view')));
  const { graph } = evaluator;
  const under: Draw[] = [];
  const over: Draw[] = [];
  const marks: Mark[] = [];
  if (overlays.includes('grid')) {
    const { draw, isUnder } = gridDraw(evaluator, pass.background);
    (isUnder ? under : over).push(draw);
  }
  if (overlays.includes('normals')) {
    const reach = NORMAL_SHARE * focusOf(evaluator).halfHeight;
    for (const instance of shownInstances(evaluator)
      .filter(({ mesh }) => mesh)
      .slice(0, MAX_MARKED))
      if (instance.mesh)
        over.push(
          normalsDraw(
            evaluator,
            meshOf(instance.mesh, evaluator.project),
            evaluator.matrix('model', instance),
            reach,
          ),
        );
  }
  const targetPass = wanted.target
    ? passesOf(wanted.target).findIndex(({ name }) => name === evaluator.view.name)
    : -1;
  if (wanted.target && targetPass >= 0)
    over.push(
      ...targetGhosts(
        evaluator,
        new Evaluator(wanted.target, evaluator.canvas, new LastGoodValues(), targetPass),
      ),
    );
  const hasAllAxes = overlays.includes('axes');
  if (hasAllAxes) marks.push(...frameMarks(lens, IDENTITY));
  for (const instance of shownInstances(evaluator, hasAllAxes ? graph.instances : graph.withAxes).slice(
    0,
    MAX_MARKED,
  ))
    marks.push(...frameMarks(lens, evaluator.matrix('model', instance), instance.node.name));
  if (playback) {
    const played = compositionGuides(evaluator, lens, playback);
    over.push(...played.draws);
    marks.push(...played.marks);
  }
  if (overlays.includes('lights'))
    for (const light of shownInstances(evaluator, graph.lights).slice(0, MAX_MARKED))
      marks.push(...lightMarks(evaluator, light, lens));
  if (overlays.includes('cameras')) marks.push(...otherCameras(evaluators, evaluator, lens));
  marks.push(...selectionMarks(evaluator, lens, wanted));
  return {
    pass: under.length || over.length ? { ...pass, draws: under.concat(pass.draws, over) } : pass,
    group: { box, brightness: brightnessOf(pass.background), marks },
  };
}
