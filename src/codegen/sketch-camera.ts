import { callText } from '../expression/calls';
import { lookAt } from '../math/affine';
import { columnOf, IDENTITY, inverse, mapPoint, multiply, type Matrix } from '../math/matrix';
import { significant } from '../math/scalar';
import { length, subtract, type Vector } from '../math/vector';
import { cameraMatricesOf } from '../scene/camera/optics';
import { writtenPose } from '../scene/camera/written-pose';
import type { Evaluator } from '../scene/evaluator';

const isNear = (a: Vector, b: Vector): boolean => length(subtract(a, b)) <= 1e-6 * Math.max(1, length(a));

/** Returns true if the camera shows x and y as a 2D sketch does: in pixels from the top left. */
export function isPixelCamera(evaluator: Evaluator): boolean {
  const { view, toGlClip, volume } = cameraMatricesOf(evaluator);
  const { width, height } = evaluator.frameInputs;
  const shown = [
    [0, 0],
    [width, 0],
    [0, height],
  ].flatMap((corner) => mapPoint(multiply(toGlClip, view), [...corner, 0]).slice(0, 2));
  return volume?.isParallel === true && isNear(shown, [-1, 1, 1, 1, -1, -1]);
}

/**
 * Returns the calls that give a sketch the present camera. A sketch's `camera()` can only translate and rotate,
 * so a view matrix that does more is returned as `rest`, to be applied before all other transforms.
 */
export function sketchCamera(evaluator: Evaluator): { calls: string[]; rest: Matrix | undefined } {
  const { view, volume } = cameraMatricesOf(evaluator);
  const call = (name: string, numbers: Vector): string =>
    `${callText(
      name,
      numbers.map((x) => significant(Math.abs(x) < 1e-9 ? 0 : x, 7)),
    )};`;
  const frame = inverse(view) ?? IDENTITY;
  const eye = columnOf(frame, 3);
  const computedPose = {
    eye,
    at: subtract(
      eye,
      columnOf(frame, 2).map((x) => x * (length(eye) || 1)),
    ),
    up: columnOf(frame, 1),
  };
  // The numbers that the user wrote read better than those worked out from the matrix.
  const pose = [writtenPose(evaluator.view.camera.view), computedPose].find(
    (other) => other && isNear(lookAt(other) ?? IDENTITY, view),
  );
  const calls = [call('camera', pose ? [...pose.eye, ...pose.at, ...pose.up] : [0, 0, 0, 0, 0, -1, 0, 1, 0])];
  if (volume?.forward === -1) {
    const [[left, bottom], [right, top]] = [volume.corners[0], volume.corners[3]];
    // Processing and p5 flip y in their projections, which the two minus signs undo.
    calls.push(
      call(volume.isParallel ? 'ortho' : 'frustum', [left, right, -bottom, -top, volume.near, volume.far]),
    );
  }
  return { calls, rest: pose ? undefined : view };
}
