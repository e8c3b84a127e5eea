import { mapEntries } from '../dictionary';
import { blend } from './blend';
import { cull } from './cull';
import { depthTest } from './depth-test';
import { frontFace } from './front-face';
import type { StateField } from './state-field';
import { wireframe } from './wireframe';

/** Projects and links list the fields in this order, so a new one goes at the end. */
const REGISTRY = {
  cull,
  frontFace,
  depthTest,
  blend,
  wireframe,
};

export type RenderState = { [Name in keyof typeof REGISTRY]: (typeof REGISTRY)[Name]['default'] };

/** For code that treats all fields alike. */
export const STATE_FIELDS = Object.entries(REGISTRY) as readonly (readonly [
  keyof RenderState,
  StateField<unknown>,
])[];

export const DEFAULT_STATE = mapEntries<StateField<unknown>, unknown>(
  REGISTRY,
  (field) => field.default,
) as RenderState;
