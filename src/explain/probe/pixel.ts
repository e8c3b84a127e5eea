import { SLOTS, type Site } from '../../glsl/translate/instrument';
import { onePixel } from '../../render/placement';
import { asFloats, hasValue, readColors, readWords, type Reading } from '../../render/readback';
import type { Renderer } from '../../render/renderer';
import type { Draw } from '../../scene/frame';
import type { PassInspector } from '../pass-inspector';
import type { Probe } from './sites';

// Reads values at one pixel of a view. Pixels count from that view's bottom left.

type Pixel = readonly number[];

/**
 * Several readings are drawn side by side, each in a cell of 2 × 2 pixels. Returns the index of the wanted pixel of
 * one cell.
 */
function indexOf(inspector: PassInspector, pixel: Pixel, cell: number, cells: number): number {
  const { x, y } = onePixel(inspector.frame, pixel, cell).within;
  return y * 2 * cells + x;
}

/** Returns the four words of each reading at a pixel, or undefined for a reading that has no value there. */
export async function wordsAt(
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
  /** Window depth, from 0 at the near plane to 1. */
  depth: number;
}

export async function frontmostAt(
  renderer: Renderer,
  inspector: PassInspector,
  pixel: Pixel,
  keepsDiscarded: boolean = false,
): Promise<Fragment | undefined> {
  const [facts] = await wordsAt(renderer, inspector, pixel, inspector.instrumented(inspector.draws), [
    { slot: SLOTS.facts, keepsDiscarded },
  ]);
  const draw = facts && inspector.draws.at(facts[0]);
  return draw && { draw, depth: asFloats(facts)[1] };
}

/** Returns a pixel's red, green and blue as the picture shows them, from 0 to 1. */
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

/** Returns the words of a site's value as numbers of the site's type. */
export function decoded(words: Uint32Array, { type, stage }: Site): ArrayLike<number> {
  if (type.base === 'float' || stage === 'vertex') return asFloats(words);
  return type.base === 'int' ? new Int32Array(words.buffer) : words;
}

/**
 * Returns each site's last value in one draw's frontmost fragment, with matrices column by column. Null for a site
 * that did not run.
 */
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
    inspector.instrumented([draw], sites),
    slots.map((slot) => ({ slot, keepsDiscarded })),
  );
  return sites.map((site, index) => {
    const columns = words.filter((_, i) => slots[i] >> 2 === index).filter((column) => column !== undefined);
    return columns.length
      ? columns.flatMap((column) => Array.from(decoded(column, site)).slice(0, site.type.rows))
      : null;
  });
}
