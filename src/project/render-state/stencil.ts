import * as v from 'valibot';
import { plainOrObject } from '../plain-or-object';
import { COMPARISONS } from './depth';
import { constantOf, setEnabled, type StateField } from './state-field';

export const STENCIL_OPERATIONS = [
  'keep',
  'zero',
  'replace',
  'incr',
  'incr-wrap',
  'decr',
  'decr-wrap',
  'invert',
] as const;

const byte = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255)));
const operation = v.optional(v.picklist(STENCIL_OPERATIONS));

const entries = {
  func: v.optional(v.picklist(COMPARISONS)),
  ref: byte,
  mask: byte,
  writeMask: byte,
  fail: operation,
  depthFail: operation,
  pass: operation,
};

export const stencilFaceSchema = v.looseObject(entries);
export const stencilSchema = v.looseObject({ ...entries, back: v.optional(stencilFaceSchema) });

export type StencilFace = v.InferOutput<v.ObjectSchema<typeof entries, undefined>>;

/** `back` has the fields in which back faces differ. False switches the test off. */
export type Stencil = false | (StencilFace & { back?: StencilFace });

/** Fills in every field for one side. */
export const wholeFace = (value: Stencil, side: 'front' | 'back'): Required<StencilFace> => ({
  func: 'always',
  ref: 0,
  mask: 255,
  writeMask: 255,
  fail: 'keep',
  depthFail: 'keep',
  pass: 'keep',
  ...value,
  ...(value && side === 'back' && value.back),
});

export const stencil: StateField<Stencil> = {
  schema: plainOrObject(v.literal(false, 'Expected an object, or false'), stencilSchema),
  default: false,
  merge: (inherited, own) =>
    inherited && own ? { ...inherited, ...own, back: { ...inherited.back, ...own.back } } : own,
  apply(gl, value) {
    setEnabled(gl, gl.STENCIL_TEST, value !== false);
    // WebGL wants these three to be the same for both sides. Where they differ, the renderer draws the sides in turn.
    const { ref, mask, writeMask } = wholeFace(value, 'front');
    gl.stencilMask(writeMask);
    if (!value) return;
    for (const side of ['front', 'back'] as const) {
      const face = wholeFace(value, side);
      const [name, func, ...operations] = [side, face.func, face.fail, face.depthFail, face.pass].map(
        (word) => constantOf(gl, word),
      );
      gl.stencilFuncSeparate(name, func, ref, mask);
      gl.stencilOpSeparate(name, ...(operations as [GLenum, GLenum, GLenum]));
    }
  },
};
