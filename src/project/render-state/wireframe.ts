import { booleanField, type StateField } from './state-field';

export const wireframe: StateField<boolean> = booleanField({
  default: false,
  label: 'Wireframe',
  order: 10,
  // WebGL has no polygon mode to set. The renderer draws the mesh's edges as lines instead.
  apply: () => undefined,
});
