import * as v from 'valibot';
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
export type Blend = 'none' | 'alpha' | 'add' | BlendFields;

const WORDS: Readonly<Record<Blend & string, BlendFields>> = {
  none: {},
  alpha: { src: 'src-alpha', dst: 'one-minus-src-alpha', srcAlpha: 'one' },
  add: { src: 'src-alpha', dst: 'one', srcAlpha: 'one' },
};

/** Returns the fields that a blend sets, or that its word stands for. */
export const blendFields = (value: Blend): BlendFields => (typeof value === 'string' ? WORDS[value] : value);

/** Fills in every field. Alpha is blended like colour, unless it has fields of its own. */
export function wholeBlend(value: Blend): Required<BlendFields> {
  const fields = blendFields(value);
  const { src = 'one', dst = 'zero', equation = 'add' } = fields;
  const ofAlpha = { srcAlpha: src, dstAlpha: dst, equationAlpha: equation };
  return { src, dst, equation, ...ofAlpha, color: [0, 0, 0, 0], ...fields };
}

/** WebGL refuses the constant's colour in one colour factor with its alpha in the other. */
export function mixesConstants({ src, dst }: BlendFields): boolean {
  return ['constant-color', 'constant-alpha'].every((word) => `${src} ${dst}`.includes(word));
}

export const blend: StateField<Blend> = {
  schema: plainOrObject(v.picklist(['none', 'alpha', 'add']), blendSchema),
  default: 'none',
  merge: (inherited, own) => (typeof own === 'string' ? own : { ...blendFields(inherited), ...own }),
  apply(gl, value) {
    const whole = wholeBlend(value);
    const isOn = value !== 'none' && !mixesConstants(whole);
    setEnabled(gl, gl.BLEND, isOn);
    if (!isOn) return;
    const of = (name: Exclude<keyof BlendFields, 'color'>): GLenum => constantOf(gl, whole[name]);
    gl.blendFuncSeparate(of('src'), of('dst'), of('srcAlpha'), of('dstAlpha'));
    gl.blendEquationSeparate(of('equation'), of('equationAlpha'));
    gl.blendColor(...(whole.color as [number, number, number, number]));
  },
};
