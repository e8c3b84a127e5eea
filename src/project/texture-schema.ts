import * as v from 'valibot';
import { MAX_TEXTURE_SIDE } from './limits';
import { COMPARE_FUNCS, TEXT_ALIGNMENTS, TEXT_FONTS, WRAP_MODES } from './texture-types';
import { FILTERS, MIN_FILTERS } from './types';

const number = v.pipe(v.number(), v.finite());
const upTo = (most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(most, `This is over the limit of ${most}`));
const side = upTo(MAX_TEXTURE_SIDE);
const flag = v.optional(v.boolean());
const wrapMode = v.optional(v.picklist(WRAP_MODES));
const color = v.optional(v.pipe(v.array(number), v.minLength(3), v.maxLength(4)));

/** The fields of a sampler's binding that have WebGL's names. */
export const samplerFields = {
  srgb: flag,
  minFilter: v.optional(v.picklist(MIN_FILTERS)),
  magFilter: v.optional(v.picklist(FILTERS)),
  wrapS: wrapMode,
  wrapT: wrapMode,
  wrapR: wrapMode,
  anisotropy: v.optional(v.pipe(number, v.minValue(1))),
  minLod: v.optional(number),
  maxLod: v.optional(number),
  compareFunc: v.optional(v.picklist(COMPARE_FUNCS)),
  premultiplyAlpha: flag,
};

export const madeAssetSchemas = {
  data: v.looseObject({
    type: v.literal('data'),
    width: side,
    height: side,
    depth: v.optional(side),
    channels: upTo(4),
    values: v.array(number),
  }),
  layers: v.looseObject({
    type: v.literal('layers'),
    images: v.pipe(v.array(v.string()), v.minLength(1, 'Expected the name of at least one image')),
    columns: v.optional(side),
    rows: v.optional(side),
  }),
  text: v.looseObject({
    type: v.literal('text'),
    text: v.string(),
    width: side,
    height: side,
    font: v.optional(v.picklist(TEXT_FONTS)),
    size: v.optional(side),
    bold: flag,
    align: v.optional(v.picklist(TEXT_ALIGNMENTS)),
    color,
    background: color,
    columns: v.optional(side),
  }),
};
