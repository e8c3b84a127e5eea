import { enumField, type StateField } from './state-field';

export const frontFace: StateField<'ccw' | 'cw'> = enumField({
  options: ['ccw', 'cw'],
  default: 'ccw',
  label: 'Front face',
  order: 40,
  apply: (gl, winding) => gl.frontFace(winding === 'cw' ? gl.CW : gl.CCW),
});
