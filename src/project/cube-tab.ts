import type { Target } from './types';

/** The name of the program and the pass that stand for Shadertoy's cube tab. */
export const CUBE_TAB = 'Cube A';

/** Shaders that keep data in the cube count on its size. */
export const CUBE_TARGET: Target = { cube: true, size: [1024, 1024], format: 'half-float' };
