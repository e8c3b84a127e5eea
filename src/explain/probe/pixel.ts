import { SLOTS, type Site } from '../../glsl/translate/instrument';
import { onePixel } from '../../render/placement';
import { asFloats, hasValue, readColors, readWords, type Reading } from '../../render/readback';
import type { Renderer } from '../../render/renderer';
import type { Draw } from '../../scene/frame';
import type { PassInspector } from '../pass-inspector';
import type { Probe } from './sites';

// Values at one pixel of a view, which counts from that view's bottom left.

type Pixel = readonly number[];

/** The index of a cell's one pixel in a row of cells. */
function indexOf(inspector: PassInspector, pixel: Pixel, cell: number, cells: number): number {
  const { x, y } = onePixel(inspector.frame, pixel, cell).within;
  return y * 2 * cells + x;
}

/** The four words of each reading, or undefined where it has none. */
async function wordsAt(
  renderer: Renderer,
  inspector: PassInspector,
  pixel: Pixel,
  draws: readonly Draw[],
  readings: readonly Reading[],
): Promise<(Uint32Array | undefined)[]> {
  const placed = readings.map((reading, cell) => ({ ...reading, ...onePixel(inspector.frame, pixel, cell) }));
  const words = await readWords(
    renderer,
    inspector.frameOf(draws),
    { width: 2 * readings.length, height: 2 },
    placed,
  );
  return readings.map((_, cell) => {
    const at = indexOf(inspector, pixel, cell, readings.length);
    return hasValue(words, at) ? words.slice(4 * at, 4 * at + 4) : undefined;
  });
}

interface Fragment {
  draw: Draw;
  /** From 0 at the near plane to 1. */
  depth: number;
}

export async function frontmostAt(
  renderer: Renderer,
  inspector: PassInspector,
  pixel: Pixel,
  keepsDiscarded: boolean = false,
): Promise<Fragment | undefined> {
  const [facts] = await wordsAt(renderer, inspector, pixel, inspector.surveyed(inspector.draws), [
    { slot: SLOTS.facts, keepsDiscarded },
  ]);
  const draw = facts && inspector.draws.at(facts[0]);
  return draw && { draw, depth: asFloats(facts)[1] };
}

/** As the picture has it, from 0 to 1. */
export async function colorAt(renderer: Renderer, inspector: PassInspector, pixel: Pixel): Promise<number[]> {
  const colors = await readColors(
    renderer,
    inspector.frame,
    { width: 2, height: 2 },
    onePixel(inspector.frame, pixel, 0),
  );
  const at = 4 * indexOf(inspector, pixel, 0, 1);
  return [...colors.subarray(at, at + 3)].map((channel) => channel / 255);
}

/** The words of a site's value as numbers. */
export function decoded(words: Uint32Array, { type, stage }: Site): ArrayLike<number> {
  if (type.base === 'float' || stage === 'vertex') return asFloats(words);
  return type.base === 'int' ? new Int32Array(words.buffer) : words;
}

/** Each site's last value in one draw's frontmost fragment, with matrices column by column. Null for a site that did not run. */
export async function valuesAt(
  renderer: Renderer,
  inspector: PassInspector,
  pixel: Pixel,
  draw: Draw,
  { sites }: Probe,
  keepsDiscarded: boolean = false,
): Promise<(number[] | null)[]> {
  const slots = sites.flatMap(({ type }, index) =>
    Array.from({ length: type.columns }, (_, column) => 4 * index + column),
  );
  if (!slots.length) return [];
  const words = await wordsAt(
    renderer,
    inspector,
    pixel,
    inspector.surveyed([draw], sites),
    slots.map((slot) => ({ slot, keepsDiscarded })),
  );
  return sites.map((site, index) => {
    const columns = words.filter((_, i) => slots[i] >> 2 === index).filter((column) => column !== undefined);
    return columns.length
      ? columns.flatMap((column) => Array.from(decoded(column, site)).slice(0, site.type.rows))
      : null;
  });
}
