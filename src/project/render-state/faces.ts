import * as v from 'valibot';
import { constantOf, setEnabled, type StateField } from './state-field';

// Which triangles are drawn, and how.

export const CULLS = ['none', 'back', 'front'] as const;
export const WINDINGS = ['ccw', 'cw'] as const;

export const cull: StateField<(typeof CULLS)[number]> = {
  schema: v.picklist(CULLS),
  default: 'none',
  apply(gl, side) {
    setEnabled(gl, gl.CULL_FACE, side !== 'none');
    gl.cullFace(side === 'front' ? gl.FRONT : gl.BACK);
  },
};

export const frontFace: StateField<(typeof WINDINGS)[number]> = {
  schema: v.picklist(WINDINGS),
  default: 'ccw',
  apply: (gl, winding) => gl.frontFace(constantOf(gl, winding)),
};

export const wireframe: StateField<boolean> = {
  schema: v.boolean(),
  default: false,
  // WebGL has no polygon mode to set. The renderer draws the mesh's edges as lines instead.
  apply: () => undefined,
};
