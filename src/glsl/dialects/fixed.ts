import { FIXED_FUNCTION } from '../prelude/fixed-function';
import type { Dialect } from './dialect';

/** This dialect has no prelude: its built-in state is part of old GLSL, so every dialect gets those declarations. */
export const fixed: Dialect = {
  label: 'Fixed-function OpenGL',
  recognizes: ({ stage, globals }) => globals.some(({ name }) => FIXED_FUNCTION[stage].has(name)),
  convertsIntegers: true,
  vocabulary: {
    // Values for the OpenGL state that nothing in the scene stands for.
    uniforms: {
      'gl_Fog.color': 'vec4(0.5, 0.5, 0.5, 1)',
      'gl_Fog.density': '0.1',
      'gl_Fog.start': '1',
      'gl_Fog.end': '11',
      'gl_Fog.scale': '0.1',
      gl_NormalScale: '1',
      'gl_Point.size': '4',
    },
  },
  lightSpace: 'eye',
  varyingSpace: 'eye',
  builtInCompletions: FIXED_FUNCTION,
  builtInNormalMatrix: 'gl_NormalMatrix',
};
