import * as v from 'valibot';
import type { StateField } from './state-field';

export const colorWrite: StateField<boolean[]> = {
  schema: v.pipe(v.array(v.boolean()), v.length(4, 'Expected red, green, blue and alpha')),
  default: [true, true, true, true],
  apply: (gl, [red, green, blue, alpha]) => gl.colorMask(red, green, blue, alpha),
};
