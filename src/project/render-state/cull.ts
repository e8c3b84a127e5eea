import { enumField, setEnabled, type StateField } from './state-field';

export const cull: StateField<'none' | 'back' | 'front'> = enumField({
  options: ['none', 'back', 'front'],
  default: 'none',
  label: 'Culling',
  order: 30,
  apply(gl, side) {
    setEnabled(gl, gl.CULL_FACE, side !== 'none');
    gl.cullFace(side === 'front' ? gl.FRONT : gl.BACK);
  },
});
