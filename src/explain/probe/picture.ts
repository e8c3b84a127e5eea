import { SLOTS } from '../../glsl/translate/instrument';
import type { Size } from '../../project/types';
import { hasValue, readWords } from '../../render/readback';
import type { Renderer } from '../../render/renderer';
import type { PassInspector } from '../pass-inspector';
import { decoded } from './pixel';
import type { Probe } from './sites';

export interface ValuePicture {
  image: ImageData;
  /** The least and greatest finite value of each component. Empty where the expression ran nowhere. */
  ranges: [number, number][];
  /** The values that map to 0 and to 255 in each channel. */
  scale: [number, number];
  /** Of the pixels where the expression ran, the fraction that have a NaN or an infinity. */
  notNumbers: number;
}

/** Special pixels are drawn in stripes of two colours, so that they can be recognised without seeing colour. */
const NOT_A_NUMBER = [
  [255, 0, 255],
  [70, 0, 70],
];
const NOT_RUN = [
  [52, 58, 72],
  [34, 38, 48],
];
const NOT_COVERED = [18, 20, 26];

/**
 * Draws the value of a probe's first site at every pixel of a view. The first three components are red, green and
 * blue, and a scalar is grey.
 */
export async function valuePictureOf(
  renderer: Renderer,
  inspector: PassInspector,
  { program, sites }: Probe,
  size: Size,
): Promise<ValuePicture> {
  const frame = inspector.frameOf(
    inspector.draws.flatMap((draw) =>
      inspector.instrumented([draw], draw.program === program ? sites : undefined),
    ),
  );
  const [words, facts] = await Promise.all(
    [0, SLOTS.facts].map((slot) => readWords(renderer, frame, size, [{ slot }])),
  );
  const values = decoded(words, sites[0]);
  const { rows } = sites[0].type;
  const ranges = Array.from({ length: rows }, (): [number, number] => [Infinity, -Infinity]);
  const pixels = size.width * size.height;
  const isNonFinite = new Uint8Array(pixels);
  let [run, nonFinite] = [0, 0];
  for (let pixel = 0; pixel < pixels; pixel++) {
    if (!hasValue(words, pixel)) continue;
    for (let i = 0; i < rows; i++) {
      const x = values[4 * pixel + i];
      if (!Number.isFinite(x)) isNonFinite[pixel] = 1;
      else [ranges[i][0], ranges[i][1]] = [Math.min(ranges[i][0], x), Math.max(ranges[i][1], x)];
    }
    run++;
    nonFinite += isNonFinite[pixel];
  }
  const ends = ranges.slice(0, 3).flat().filter(Number.isFinite);
  // A vector between 0 and 1 is most likely a colour, and is shown as one. So is a value that is the same everywhere.
  const keepsUnit = rows > 2 || Math.min(...ends) === Math.max(...ends);
  const [low, high] = [
    Math.min(...ends, ...(keepsUnit ? [0] : [])),
    Math.max(...ends, ...(keepsUnit ? [1] : [])),
  ];
  const image = new ImageData(size.width, size.height);
  for (let pixel = 0; pixel < pixels; pixel++) {
    const [x, y] = [pixel % size.width, Math.floor(pixel / size.width)];
    const stripe = ((x + y) >> 2) & 1;
    const fixed = isNonFinite[pixel]
      ? NOT_A_NUMBER[stripe]
      : hasValue(words, pixel)
        ? undefined
        : hasValue(facts, pixel)
          ? NOT_RUN[stripe]
          : NOT_COVERED;
    const at = 4 * ((size.height - 1 - y) * size.width + x);
    for (let i = 0; i < 3; i++)
      image.data[at + i] = fixed
        ? fixed[i]
        : rows > 1 && i >= rows
          ? 0
          : (255 * (values[4 * pixel + (rows > 1 ? i : 0)] - low)) / (high - low);
    image.data[at + 3] = 255;
  }
  return { image, ranges: run ? ranges : [], scale: [low, high], notNumbers: nonFinite / (run || 1) };
}
