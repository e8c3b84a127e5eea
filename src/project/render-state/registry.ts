import * as v from 'valibot';
import { weakMemo } from '../../base/weak-memo';
import { mapEntries } from '../dictionary';
import { blend } from './blend';
import { colorWrite } from './color-write';
import { depthFunc, depthTest, depthWrite, polygonOffset } from './depth';
import { cull, frontFace, wireframe } from './faces';
import type { StateField } from './state-field';
import { stencil } from './stencil';

/** The fields that every stored program lists, in this order. Adding to them would change every stored project. */
const LISTED = { cull, frontFace, depthTest, blend, wireframe };

const REGISTRY = { ...LISTED, depthFunc, depthWrite, colorWrite, polygonOffset, stencil };

/** A state with every field filled in. */
export type WholeState = { [Name in keyof typeof REGISTRY]: (typeof REGISTRY)[Name]['default'] };

/** The `state` of a pass or a node. */
export type StateOverride = Partial<WholeState>;

/** The `state` of a program or a draw. */
export type RenderState = StateOverride & Pick<WholeState, keyof typeof LISTED>;

/** For code that treats all fields alike. */
export const STATE_FIELDS = Object.entries(REGISTRY) as readonly (readonly [
  keyof WholeState,
  StateField<unknown>,
])[];

export const DEFAULT_STATE = mapEntries<StateField<unknown>, unknown>(
  LISTED,
  (field) => field.default,
) as RenderState;

type StateSchema<T> = v.GenericSchema<unknown, T> & { entries: v.ObjectEntries };

const schemaWith = <T>(defaults: StateOverride): StateSchema<T> =>
  v.looseObject(
    Object.fromEntries(STATE_FIELDS.map(([name, { schema }]) => [name, v.optional(schema, defaults[name])])),
  ) as unknown as StateSchema<T>;

export const stateSchema: StateSchema<RenderState> = schemaWith(DEFAULT_STATE);
export const stateOverrideSchema: StateSchema<StateOverride> = schemaWith({});

const overridesOf = weakMemo((inherited: RenderState) =>
  weakMemo((own: StateOverride): RenderState => {
    const merged = STATE_FIELDS.filter(([name]) => name in own).map(([name, field]) => [
      name,
      field.merge?.(inherited[name] ?? field.default, own[name]) ?? own[name],
    ]);
    return { ...inherited, ...(Object.fromEntries(merged) as StateOverride) };
  }),
);

/** Overrides a state field by field. The same pair gives the same object, which the renderer then sets only once. */
export const overridden = (inherited: RenderState, own: StateOverride | undefined): RenderState =>
  own ? overridesOf(inherited)(own) : inherited;
