// A sampler's settings in WebGL's own words, and the textures that are described in the project, with no file.

export const WRAP_MODES = ['repeat', 'clamp-to-edge', 'mirrored-repeat'] as const;
export const COMPARE_FUNCS = [
  'lequal',
  'less',
  'gequal',
  'greater',
  'equal',
  'notequal',
  'always',
  'never',
] as const;
export const TEXT_FONTS = ['sans', 'mono'] as const;
export const TEXT_ALIGNMENTS = ['left', 'center', 'right'] as const;
/** The built-in panorama whose light goes far above 1. Its formula is fetched when a sampler first reads it. */
export const HDR_SKY = 'hdr-sky';

type WrapMode = (typeof WRAP_MODES)[number];

/** The settings that have WebGL's default unless a binding gives them. */
export interface SamplerDetails {
  wrapS?: WrapMode;
  wrapT?: WrapMode;
  wrapR?: WrapMode;
  anisotropy?: number;
  minLod?: number;
  maxLod?: number;
  /** For a shadow sampler. */
  compareFunc?: (typeof COMPARE_FUNCS)[number];
  /** Decodes 8-bit colours from sRGB to linear, before they are filtered or mipmapped. */
  srgb?: boolean;
  /** Multiplies 8-bit colours by their alpha, before all else. */
  premultiplyAlpha?: boolean;
}

/** A texture of 32-bit numbers. */
export interface DataAsset {
  type: 'data';
  width: number;
  height: number;
  /** The number of layers, for an array or 3D sampler. */
  depth?: number;
  channels: number;
  /** Texel by texel, then row by row, then layer by layer. */
  values: number[];
}

/** An array or 3D texture. */
export interface LayersAsset {
  type: 'layers';
  images: string[];
  /** Each image is cut into this grid, whose cells become layers in reading order. */
  columns?: number;
  rows?: number;
}

export interface TextAsset {
  type: 'text';
  text: string;
  width: number;
  height: number;
  font?: (typeof TEXT_FONTS)[number];
  /** The font's size in texels. Omitted: the largest that fits. */
  size?: number;
  bold?: boolean;
  align?: (typeof TEXT_ALIGNMENTS)[number];
  color?: number[];
  background?: number[];
  /** Makes a glyph atlas: each character gets one cell of a grid with this many columns. */
  columns?: number;
}

export type MadeAsset = DataAsset | LayersAsset | TextAsset;
