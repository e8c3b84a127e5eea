import type { Dialect } from './dialect';

export const webgl2: Dialect = {
  label: 'WebGL 2',
  recognizes: ({ isStrict }) => isStrict,
};
