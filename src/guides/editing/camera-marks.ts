import { soleCall } from '../../expression/calls';
import { translation } from '../../math/affine';
import { columnOf, inverse, mapPoint } from '../../math/matrix';
import { add, scaled, type Vector } from '../../math/vector';
import { setCamera } from '../../project/pass-edits';
import { eyeNodeOf } from '../../scene/camera/eye';
import { withPose } from '../../scene/camera/moves';
import { cameraMatricesOf } from '../../scene/camera/optics';
import { writtenPose } from '../../scene/camera/written-pose';
import type { Evaluator } from '../../scene/evaluator';
import { freeMoveHandle } from '../gizmos/move';
import { discPath, label, linesPath, type Handle, type Mark } from '../marks';
import { project, within, type ScreenProjector } from '../screen-projector';
import { boxPath } from '../shape-paths';
import { onPlane } from '../unproject';

/**
 * Returns a handle that drags a camera's eye parallel to the viewer's screen. It edits the camera's node, or the first
 * argument of its `lookAt`.
 */
function eyeHandle(
  shown: Evaluator,
  viewer: Evaluator,
  projector: ScreenProjector,
  eye: Vector,
): Handle | undefined {
  const { camera, index, name } = shown.view;
  const title = `Eye of ${name}`;
  const instance = viewer.graph.find(eyeNodeOf(camera.view) ?? '');
  if (instance)
    return freeMoveHandle(
      { evaluator: viewer, instance, activeStep: undefined },
      projector,
      viewer.matrix('view'),
      title,
    );
  const pose = soleCall(camera.view) && writtenPose(camera.view);
  const toWorld = inverse(viewer.matrix('view'));
  if (!pose || !toWorld) return undefined;
  const local = within(projector, translation(eye));
  const [right, up] = [0, 1].map((axis) => columnOf(toWorld, axis));
  return {
    label: title,
    grab(from) {
      const start = onPlane(local, right, up, from);
      return (to) => {
        const now = onPlane(local, right, up, to);
        if (!start || !now) return undefined;
        const offset = add(scaled(right, now[0] - start[0]), scaled(up, now[1] - start[1]));
        return setCamera(index, withPose(camera, { ...pose, eye: add(pose.eye, offset) }));
      };
    },
  };
}

/**
 * Marks the eye and the view volume of the camera of `shown`, in the view of `viewer`. `projector` takes points in
 * world space.
 */
export function cameraMarks(shown: Evaluator, viewer: Evaluator, projector: ScreenProjector): Mark[] {
  const { view, volume } = cameraMatricesOf(shown);
  const toWorld = inverse(view);
  if (!volume || !toWorld) return [];
  const eye = columnOf(toWorld, 3);
  const corners = volume.corners.map((corner) => mapPoint(toWorld, corner));
  const sightLines = volume.isParallel
    ? ''
    : linesPath(
        projector,
        corners.slice(0, 4).map((corner) => [eye, corner]),
      );
  const outline: Mark = { kind: 'thin', ink: 'projection', path: boxPath(projector, corners) + sightLines };
  const at = project(projector, eye);
  if (!at) return [outline];
  return [
    outline,
    label(add(at, [0, 16]), 'eye', 'view'),
    { kind: 'solid', ink: 'view', path: discPath(at, 5), handle: eyeHandle(shown, viewer, projector, eye) },
  ];
}
