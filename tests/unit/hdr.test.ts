import { DataUtils } from 'three';
import { expect, test } from 'vitest';
import { decodeHdr } from '../../src/media/hdr/decode';
import { exrFile, radianceFile } from '../fixtures/hdr-files';

function read(file) {
  const outcome = decodeHdr(new Uint8Array(file));
  return outcome.ok ? Array.from(outcome.value.halves, DataUtils.fromHalfFloat) : outcome.message;
}

const TWO = [128, 64, 0, 129, 200, 100, 50, 136];
/** One row of eight equal pixels, as a run for each channel. */
const RUNS = [2, 2, 0, 8, 136, 128, 136, 64, 136, 32, 136, 130];

test('a Radiance file gives its values exactly, top row first', () => {
  expect(read(radianceFile(1, 2, TWO))).toEqual([1, 0.5, 0, 1, 200, 100, 50, 1]);
  expect(read(radianceFile(1, 2, TWO, '+Y'))).toEqual([200, 100, 50, 1, 1, 0.5, 0, 1]);
  expect(read(radianceFile(8, 1, RUNS))).toEqual(Array(8).fill([2, 1, 0.5, 1]).flat());
});

test('an EXR file gives its values top row first, with none that filtering would spread', () => {
  expect(
    read(
      exrFile([
        [0.25, -3, 1000],
        [NaN, Infinity, 1e9],
      ]),
    ),
  ).toEqual([0.25, -3, 1000, 1, 0, 65504, 65504, 1]);
});

test('an image that is too wide for a texture is averaged', () => {
  const pixels = Array.from({ length: 4100 }, (_, x) => [128, 128, 128, x % 2 ? 131 : 130]).flat();
  const { value } = decodeHdr(new Uint8Array(radianceFile(4100, 1, pixels)));
  expect(value).toMatchObject({ width: 2050, height: 1, scaledFrom: { width: 4100, height: 1 } });
  expect(DataUtils.fromHalfFloat(value.halves[0])).toBe(3);
});

test('a file that is cut off anywhere, or too large, is refused', () => {
  for (const file of [radianceFile(1, 2, TWO), radianceFile(8, 2, [...RUNS, ...RUNS]), exrFile([[1, 2, 3]])])
    for (let length = 0; length < file.length - 1; length++)
      expect(read(file.subarray(0, length)), `${length} of ${file.length}`).toMatch(/damaged/);
  expect(read(radianceFile(60000, 60000, TWO))).toMatch(/60000 × 60000 pixels.*limit/);
  expect(read(exrFile([[1, 2, 3]], 2 ** 30))).toMatch(/limit/);
});
