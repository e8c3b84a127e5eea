import type { Camera, Light, Surface } from './types';

// Stored projects may omit these values, so the defaults are part of the format.

export const DEFAULT_CAMERA: Camera = {
  view: 'lookAt(vec3(2, 1.5, 3), vec3(0), vec3(0, 1, 0))',
  projection: 'perspective(radians(45), aspect, 0.1, 100)',
  clip: { depth: '-1..1', y: 'up' },
};

export const DEFAULT_BACKGROUND: readonly number[] = [0.07, 0.08, 0.1, 1];

export const DEFAULT_TITLE = 'Untitled';

/**
 * A light's ambient and specular colours, and a material's ambient colour, default to values made from the main colour.
 */
export const DEFAULT_LIGHT: Required<Omit<Light, 'ambient' | 'specular'>> = {
  type: 'point',
  color: [1, 1, 1],
  falloff: [1, 0, 0],
  angle: Math.PI / 9,
  softness: 0.25,
  exponent: 1,
};

export const DEFAULT_MATERIAL: Required<Omit<Surface, 'ambient'>> = {
  diffuse: [0.9, 0.5, 0.3],
  specular: [0.5, 0.5, 0.5],
  emission: [0, 0, 0],
  shininess: 32,
};

/** The side of a built-in texture, in texels. */
export const TEXTURE_SIZE = 256;

/** The default limit of loop steps in one run of a shader. */
export const DEFAULT_LOOP_LIMIT = 100_000;
