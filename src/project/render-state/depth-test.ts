import { booleanField, setEnabled, type StateField } from './state-field';

export const depthTest: StateField<boolean> = booleanField({
  default: true,
  label: 'Depth test',
  order: 20,
  apply(gl, isOn) {
    setEnabled(gl, gl.DEPTH_TEST, isOn);
    // Equal depths pass, so that flat shapes in one plane lie in the order drawn, and the far plane can be drawn on.
    gl.depthFunc(gl.LEQUAL);
  },
});
