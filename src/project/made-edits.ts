import { entry } from './dictionary';
import { changed, type Edit } from './edits';
import type { DataAsset, MadeAsset, TextAsset } from './texture-types';

// Editing the textures that are described in the project.

const PRINTABLE_ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));

/** What a new texture starts as, by its name. */
export const NEW_TEXTURES: Readonly<Record<'data' | 'text' | 'glyph atlas', DataAsset | TextAsset>> = {
  data: { type: 'data', width: 2, height: 2, channels: 3, values: [1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1] },
  text: { type: 'text', text: 'Hello', width: 256, height: 128, background: [0, 0, 0, 1] },
  'glyph atlas': {
    type: 'text',
    text: PRINTABLE_ASCII,
    width: 512,
    height: 384,
    font: 'mono',
    columns: 16,
    background: [0, 0, 0, 1],
  },
};

/** A field that is set to undefined is removed. */
export const changeMadeTexture =
  <Made extends MadeAsset>(name: string, changes: Partial<Made>): Edit =>
  ({ assets }) => {
    if (entry(assets, name) && assets) assets[name] = changed(assets[name] as Made, changes);
  };

export const valuesNeededBy = ({ width, height, depth = 1, channels }: DataAsset): number =>
  width * height * depth * channels;

/** Returns the values, cut off or filled up with zeros to the length that the texture needs. */
export const fittedValues = (asset: DataAsset): number[] =>
  Array.from({ length: valuesNeededBy(asset) }, (_, i) => asset.values.at(i) ?? 0);

/** Writes one row of the texture on each line. */
export function formatValues({ values, width, channels }: DataAsset): string {
  const gapAfter = (count: number): string =>
    count % (width * channels) ? (channels > 1 && !(count % channels) ? ',  ' : ' ') : '\n';
  return values.map((value, i) => value + (i + 1 < values.length ? gapAfter(i + 1) : '')).join('');
}

/** Reads numbers as they are pasted from a table, JSON or C. Returns the first word that is no number, if there is one. */
export function parseValues(text: string): number[] | string {
  const words = text.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ').match(/[^\s,;()[\]{}"]+/g) ?? [];
  const values = words.map((word) => Number(word.replace('−', '-').replace(/^([^x]*[\d.])[fu]$/i, '$1')));
  return words.find((_, i) => !Number.isFinite(values[i])) ?? values;
}
