import { scaling } from '../../math/affine';
import { IDENTITY, inverse, multiply, product, type Matrix } from '../../math/matrix';
import type { Vector } from '../../math/vector';
import { NDC_CORNERS, type Volume } from '../../math/volume';
import { clipToGl } from '../../scene/camera/conventions';
import { cameraMatricesOf } from '../../scene/camera/optics';
import type { Evaluator } from '../../scene/evaluator';
import type { Instance } from '../../scene/instances';

/** The matrices between the spaces, for one node in one view. */
export interface SpaceMatrices {
  model: Matrix;
  view: Matrix;
  toGlClip: Matrix;
  volume: Volume | undefined;
  /**
   * The matrices from OpenGL's clip space back to object, world and eye space. Undefined where a singular matrix is on
   * the way.
   */
  back: (Matrix | undefined)[];
  /** The matrix from OpenGL's clip space to the camera's own clip convention. */
  toOwnClip: Matrix;
  /** The first space that the shaders' output can be taken back to. */
  earliest: number;
  /** The volume's corners in OpenGL's clip space. */
  corners: Vector[];
  /**
   * For each space, the mirror that shows it with the Result's right and up, and with depth away from the viewer.
   * Without it, the scene would turn inside out between a right-handed space and a left-handed one.
   */
  mirrors: Matrix[];
  aspect: number;
}

export function spaceMatricesOf(evaluator: Evaluator, instance: Instance | undefined): SpaceMatrices {
  const { view, toGlClip, volume } = cameraMatricesOf(evaluator);
  const { clip } = evaluator.view.camera;
  const model = evaluator.matrix('model', instance);
  const undo = (matrix: Matrix, then: Matrix | undefined): Matrix | undefined => {
    const inverted = inverse(matrix);
    return inverted && then && multiply(inverted, then);
  };
  const toEye = volume && inverse(toGlClip);
  const toWorld = undo(view, toEye);
  const back = [undo(model, toWorld), toWorld, toEye];
  const signs =
    volume && [0, 1].map((axis) => Math.sign(volume.corners[7][axis] - volume.corners[4][axis]) || 1);
  const beforeClip = signs ? scaling([...signs, -volume.forward]) : IDENTITY;
  const afterEye = scaling([1, clip.y === 'down' ? -1 : 1, clip.depth === '1..-1' ? 1 : -1]);
  return {
    model,
    view,
    toGlClip,
    volume,
    back,
    toOwnClip: inverse(clipToGl(clip)) ?? IDENTITY,
    earliest: back.findLastIndex((matrix) => !matrix) + 1,
    corners: (volume?.corners ?? NDC_CORNERS).map((corner) =>
      product(volume ? toGlClip : IDENTITY, [...corner, 1]),
    ),
    mirrors: [beforeClip, beforeClip, beforeClip, afterEye, afterEye, scaling([1, 1, -1])],
    aspect: evaluator.frameInputs.width / evaluator.frameInputs.height,
  };
}
