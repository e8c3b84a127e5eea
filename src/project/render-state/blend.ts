import { enumField, setEnabled, type StateField } from './state-field';

export const blend: StateField<'none' | 'alpha' | 'add'> = enumField({
  options: ['none', 'alpha', 'add'],
  default: 'none',
  label: 'Blending',
  order: 50,
  apply(gl, mode) {
    setEnabled(gl, gl.BLEND, mode !== 'none');
    const destination = mode === 'add' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA;
    gl.blendFuncSeparate(gl.SRC_ALPHA, destination, gl.ONE, destination);
  },
});
