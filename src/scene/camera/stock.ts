import { DEFAULT_CAMERA } from '../../project/defaults';
import type { RenderState } from '../../project/render-state/registry';
import type { Camera } from '../../project/types';

export interface StockCamera {
  label: string;
  camera: Camera;
  frontFace: RenderState['frontFace'];
}

/** At this distance Processing's 60° view is as high as the canvas. */
const PROCESSING_DISTANCE = 'resolution.y / 2 / tan(PI / 6)';

/** One unit at z = 0 is one pixel. The planes are at a tenth of the distance, and at ten times it. */
function pixelPerspective(label: string, view: string, fovy: string, planes: string): StockCamera {
  const projection = `scale(1, -1) * perspective(${fovy}, aspect, ${planes})`;
  return { label, camera: { ...DEFAULT_CAMERA, view, projection }, frontFace: 'cw' };
}

/** The cameras that work in pixels have y down, because their projection flips it. */
export const STOCK_CAMERAS = {
  orbit: { label: '3D, looking at the origin', camera: DEFAULT_CAMERA, frontFace: 'ccw' },
  pixels: {
    label: '2D pixels, y down',
    camera: {
      ...DEFAULT_CAMERA,
      view: 'mat4(1)',
      projection: 'ortho(0, resolution.x, resolution.y, 0, -1000, 1000)',
    },
    frontFace: 'cw',
  },
  processing: pixelPerspective(
    'Processing’s P3D, from the top left',
    `translate(-resolution.x / 2, -resolution.y / 2, -${PROCESSING_DISTANCE})`,
    'radians(60)',
    `0.1 * ${PROCESSING_DISTANCE}, 10 * ${PROCESSING_DISTANCE}`,
  ),
  p5: pixelPerspective(
    'p5’s WEBGL, from the centre',
    'translate(0, 0, -800)',
    '2 * atan(resolution.y / 2 / 800)',
    '80, 8000',
  ),
} satisfies Record<string, StockCamera>;
