import { axisRotation, translation } from '../../math/affine';
import { product, type Matrix } from '../../math/matrix';
import { perspective } from '../../math/projection';
import { clamp, radians } from '../../math/scalar';
import type { CameraMove } from '../../scene/camera/moves';
import { SIDE_VIEW, type OutsideCamera } from './side-view';
import { EYE, NDC } from './space-indexes';

/** The angles that suit a scene, to which the user's own yaw and pitch are added. */
export interface BaseAngles {
  /** For object, world and eye space: the scene camera's heading about the up axis, in radians, so that its volume is seen from the side. */
  headings: number[];
  /** The fraction of the side view's angles that is undone. A parallel camera's scene is often flat, and is seen more from the front. */
  facing: number;
}

const FOVY = radians(28);
/** At this distance the unit sphere is as high as the picture. */
export const CAMERA_DISTANCE = 1 / Math.tan(FOVY / 2);
/** The fraction of the side view's angles that is undone in screen space, which is best seen from the front. */
const FACING = 0.7;

export function moveOutside(camera: OutsideCamera, move: CameraMove, aspect: number): OutsideCamera {
  if (move.kind === 'zoom') return { ...camera, zoom: clamp(camera.zoom * move.factor, 0.01, 100) };
  if (move.kind === 'pan')
    return {
      ...camera,
      pan: [camera.pan[0] + (2 * move.x * aspect) / camera.zoom, camera.pan[1] + (2 * move.y) / camera.zoom],
    };
  return {
    ...camera,
    yaw: camera.yaw - Math.PI * move.x * aspect,
    pitch: clamp(camera.pitch - Math.PI * move.y, -Math.PI / 2, Math.PI / 2),
  };
}

/** Returns the rotation that shows a space from the camera's direction. */
export function viewRotation({ yaw, pitch }: OutsideCamera, heading: number, facing: number): Matrix {
  return product(
    axisRotation(0, pitch - facing * SIDE_VIEW.pitch),
    axisRotation(1, facing * SIDE_VIEW.yaw - yaw - heading),
  );
}

function headingAt({ headings }: BaseAngles, position: number): number {
  if (position >= EYE) return 0;
  const from = Math.floor(position);
  const turn = headings[from + 1] - headings[from];
  return headings[from] + (position - from) * Math.atan2(Math.sin(turn), Math.cos(turn));
}

/** Returns the matrix from the shown space to the picture's clip space. */
export function outsideMatrix(
  camera: OutsideCamera,
  base: BaseAngles,
  position: number,
  aspect: number,
): Matrix {
  const { zoom, pan } = camera;
  const facing = Math.max(base.facing, FACING * (position - NDC));
  const distance = CAMERA_DISTANCE / zoom / Math.min(1, aspect);
  const halfHeight = distance * Math.tan(FOVY / 2);
  return product(
    perspective(FOVY, aspect, distance / 50, distance * 200),
    translation([pan[0] * zoom * halfHeight, pan[1] * zoom * halfHeight, -distance]),
    viewRotation(camera, headingAt(base, position), facing),
  );
}
