import * as v from 'valibot';
import { isDictionary } from '../dictionary';
import { plainOrObject } from '../plain-or-object';
import { constantOf, finiteNumbers, setEnabled, type StateField } from './state-field';

export const BLEND_FACTORS = [
  'zero',
  'one',
  'src-color',
  'one-minus-src-color',
  'src-alpha',
  'one-minus-src-alpha',
  'dst-color',
  'one-minus-dst-color',
  'dst-alpha',
  'one-minus-dst-alpha',
  'constant-color',
  'one-minus-constant-color',
  'constant-alpha',
  'one-minus-constant-alpha',
  'src-alpha-saturate',
] as const;
export const BLEND_EQUATIONS = ['add', 'subtract', 'reverse-subtract', 'min', 'max'] as const;

const factor = v.optional(v.picklist(BLEND_FACTORS));
const equation = v.optional(v.picklist(BLEND_EQUATIONS));

const entries = {
  src: factor,
  dst: factor,
  equation,
  srcAlpha: factor,
  dstAlpha: factor,
  equationAlpha: equation,
  color: v.optional(finiteNumbers(4, 'red, green, blue and alpha')),
};

export const blendSchema = v.looseObject(entries);

export type BlendFields = v.InferOutput<v.ObjectSchema<typeof entries, undefined>>;
export type OneBlend = 'none' | 'alpha' | 'add' | BlendFields;
/** A list has a blend for each output of a pass. */
export type Blend = OneBlend | OneBlend[];

export const blendsOf = (value: Blend): OneBlend[] => [value].flat();

const WORDS: Readonly<Record<OneBlend & string, BlendFields>> = {
  none: {},
  alpha: { src: 'src-alpha', dst: 'one-minus-src-alpha', srcAlpha: 'one' },
  add: { src: 'src-alpha', dst: 'one', srcAlpha: 'one' },
};

/** Returns the fields that a blend sets, or that its word stands for. */
export const blendFields = (value: OneBlend): BlendFields =>
  typeof value === 'string' ? WORDS[value] : value;

/** Fills in every field. Alpha is blended like colour, unless it has fields of its own. */
export function wholeBlend(value: OneBlend): Required<BlendFields> {
  const fields = blendFields(value);
  const { src = 'one', dst = 'zero', equation = 'add' } = fields;
  const ofAlpha = { srcAlpha: src, dstAlpha: dst, equationAlpha: equation };
  return { src, dst, equation, ...ofAlpha, color: [0, 0, 0, 0], ...fields };
}

/** WebGL refuses the constant's colour in one colour factor with its alpha in another. */
export function mixesConstants(blends: readonly BlendFields[]): boolean {
  const factors = blends.map(({ src, dst }) => [src, dst]).join();
  return factors.includes('constant-color') && factors.includes('constant-alpha');
}

export const indexedBlending = (gl: WebGL2RenderingContext): OES_draw_buffers_indexed | null =>
  gl.getExtension('OES_draw_buffers_indexed') as OES_draw_buffers_indexed | null;

const one = plainOrObject(v.picklist(['none', 'alpha', 'add']), blendSchema);
const list = v.pipe(v.array(one), v.minLength(1), v.maxLength(8));

export const blend: StateField<Blend> = {
  schema: v.lazy((input) => (input === undefined ? v.union([one, list]) : Array.isArray(input) ? list : one)),
  default: 'none',
  merge(inherited, own) {
    if (!isDictionary(own)) return own;
    const merged = blendsOf(inherited).map((each) => ({ ...blendFields(each), ...own }));
    return Array.isArray(inherited) ? merged : merged[0];
  },
  apply(gl, value) {
    const all = value === 'none' ? [] : blendsOf(value).map(wholeBlend);
    setEnabled(gl, gl.BLEND, all.length > 0 && !mixesConstants(all));
    if (mixesConstants(all)) return;
    all.forEach(({ src, dst, srcAlpha, dstAlpha, equation, equationAlpha, color }, output) => {
      const [a, b, c, d, ofColor, ofAlpha] = [src, dst, srcAlpha, dstAlpha, equation, equationAlpha].map(
        (word) => constantOf(gl, word),
      );
      if (output) {
        indexedBlending(gl)?.blendFuncSeparateiOES(output, a, b, c, d);
        indexedBlending(gl)?.blendEquationSeparateiOES(output, ofColor, ofAlpha);
      } else {
        gl.blendFuncSeparate(a, b, c, d);
        gl.blendEquationSeparate(ofColor, ofAlpha);
      }
      // There is one constant for all outputs.
      if (!output || color.some(Boolean)) gl.blendColor(...(color as [number, number, number, number]));
    });
  },
};
