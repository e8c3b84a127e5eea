import type { Camera, RenderState } from './types';

// Stored projects may leave these out, so they are part of the format.

export const DEFAULT_STATE: RenderState = {
  cull: 'none',
  frontFace: 'ccw',
  depthTest: true,
  blend: 'none',
  wireframe: false,
};

export const DEFAULT_CAMERA: Camera = {
  view: 'lookAt(vec3(2, 1.5, 3), vec3(0), vec3(0, 1, 0))',
  projection: 'perspective(radians(45), aspect, 0.1, 100)',
  clip: { depth: '-1..1', y: 'up' },
};

export const DEFAULT_BACKGROUND: readonly number[] = [0.07, 0.08, 0.1, 1];

export const DEFAULT_TITLE = 'Untitled';
