import * as v from 'valibot';
import { constantOf, finiteNumbers, setEnabled, type StateField } from './state-field';

export const COMPARISONS = [
  'never',
  'less',
  'equal',
  'lequal',
  'greater',
  'notequal',
  'gequal',
  'always',
] as const;

export type Comparison = (typeof COMPARISONS)[number];

export const depthTest: StateField<boolean> = {
  schema: v.boolean(),
  default: true,
  apply: (gl, isOn) => setEnabled(gl, gl.DEPTH_TEST, isOn),
};

export const depthFunc: StateField<Comparison> = {
  schema: v.picklist(COMPARISONS),
  // Equal depths pass, so that flat shapes in one plane lie in the order drawn, and the far plane can be drawn on.
  default: 'lequal',
  apply: (gl, comparison) => gl.depthFunc(constantOf(gl, comparison)),
};

export const depthWrite: StateField<boolean> = {
  schema: v.boolean(),
  default: true,
  apply: (gl, isOn) => gl.depthMask(isOn),
};

export const polygonOffset: StateField<number[]> = {
  schema: finiteNumbers(2, 'a factor and units'),
  default: [0, 0],
  apply(gl, [factor, units]) {
    setEnabled(gl, gl.POLYGON_OFFSET_FILL, factor !== 0 || units !== 0);
    gl.polygonOffset(factor, units);
  },
};
