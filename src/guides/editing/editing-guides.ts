import { length, subtract } from '../../math/vector';
import { passesOf } from '../../project/passes';
import type { Gizmo, Overlay, Project } from '../../project/types';
import { eyeNodeOf } from '../../scene/camera/eye';
import { shownInstances } from '../../scene/evaluate-frame';
import { Evaluator } from '../../scene/evaluator';
import type { Draw } from '../../scene/frame';
import { LastGoodValues } from '../../scene/last-good';
import type { Playback } from '../composition';
import { compositionGuides } from '../composition-guides';
import { moveGizmo } from '../gizmos/move';
import { rotateGizmo } from '../gizmos/rotate';
import { scaleGizmo } from '../gizmos/scale';
import type { GizmoSubject } from '../gizmos/target';
import type { Mark } from '../marks';
import { MAX_MARKED, type Guides } from '../result';
import { within, type ScreenProjector } from '../screen-projector';
import { boxPath } from '../shape-paths';
import { targetGhosts } from '../target-ghosts';
import { cameraMarks } from './camera-marks';
import { lightMarks } from './light-marks';

/** What the user is working on. */
export interface Editing {
  /** One evaluator for each view. */
  evaluators: readonly Evaluator[];
  overlays: readonly Overlay[];
  selection: string | undefined;
  activeStep: number | undefined;
  gizmo: Gizmo;
  playback: Playback | undefined;
  /** An exercise's target project, whose meshes are shown as ghosts. */
  target: Project | undefined;
}

const GIZMO_MARKS: Readonly<Record<Gizmo, (subject: GizmoSubject, projector: ScreenProjector) => Mark[]>> = {
  none: () => [],
  move: moveGizmo,
  rotate: rotateGizmo,
  scale: scaleGizmo,
  fly: () => [],
};

function selectionMarks(
  evaluator: Evaluator,
  projector: ScreenProjector,
  { selection, activeStep, gizmo }: Editing,
): Mark[] {
  const instance = selection === undefined ? undefined : evaluator.graph.find(selection);
  if (!instance || evaluator.graph.find(eyeNodeOf(evaluator.view.camera.view) ?? '') === instance) return [];
  const bounds = instance.mesh && gizmo !== 'none' ? evaluator.posedMesh(instance).bounds : [];
  return [
    {
      kind: 'dashed',
      ink: 'model',
      opacity: 0.6,
      path: boxPath(within(projector, evaluator.matrix('model', instance)), bounds),
    },
    ...GIZMO_MARKS[gizmo]({ evaluator, instance, activeStep }, projector),
  ];
}

/** Returns the marks of the earlier views' cameras, except those that have this view's own view matrix. */
function otherCameras(
  evaluators: readonly Evaluator[],
  evaluator: Evaluator,
  projector: ScreenProjector,
): Mark[] {
  return evaluators
    .slice(0, evaluator.view.index)
    .filter((other) => !other.quad && length(subtract(other.matrix('view'), evaluator.matrix('view'))) > 1e-9)
    .flatMap((other) => cameraMarks(other, evaluator, projector));
}

function ghosts(evaluator: Evaluator, target: Project | undefined): Draw[] {
  const pass = target ? passesOf(target).findIndex(({ name }) => name === evaluator.view.name) : -1;
  return target && pass >= 0
    ? targetGhosts(evaluator, new Evaluator(target, evaluator.canvas, new LastGoodValues(), pass))
    : [];
}

/**
 * Returns the guides for editing: draggable lights and cameras, the selection with its gizmo, the steps being played,
 * and an exercise's ghosts.
 */
export function editingGuides(evaluator: Evaluator, projector: ScreenProjector, editing: Editing): Guides {
  const { evaluators, overlays } = editing;
  const lights = overlays.includes('lights') ? shownInstances(evaluator, evaluator.graph.lights) : [];
  const played = editing.playback && compositionGuides(evaluator, projector, editing.playback);
  return {
    draws: [...ghosts(evaluator, editing.target), ...(played?.draws ?? [])],
    marks: [
      ...lights.slice(0, MAX_MARKED).flatMap((light) => lightMarks(evaluator, light, projector)),
      ...(overlays.includes('cameras') ? otherCameras(evaluators, evaluator, projector) : []),
      ...(played?.marks ?? selectionMarks(evaluator, projector, editing)),
    ],
  };
}
