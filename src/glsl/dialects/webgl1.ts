import type { Dialect } from './dialect';
import { hasPrecision } from './recognition';

export const webgl1: Dialect = {
  label: 'WebGL 1',
  recognizes: (shader) => shader.version === 100 || hasPrecision(shader),
};
