import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applied } from '../../src/project/applying';
import { removeAsset } from '../../src/project/asset-edits';
import { formatValues, parseValues } from '../../src/project/made-edits';

test('typed values read back as they were', () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  fc.assert(
    fc.property(
      fc.array(value),
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 1, max: 4 }),
      (values, width, channels) => {
        expect(parseValues(formatValues({ values, width, channels }))).toEqual(values);
      },
    ),
  );
});

test('values can be pasted from a table, JSON or C, and a wrong word is named', () => {
  expect(parseValues('\ufeff1\t2\r\n"3";−4')).toEqual([1, 2, 3, -4]);
  expect(parseValues('{ 1.f, 2e-05f, /* 7 */ 0xff, 3u }, // 9')).toEqual([1, 2e-5, 255, 3]);
  expect(parseValues('[[1, 2], [3, x4]]')).toBe('x4');
  expect(parseValues('1e999')).toBe('1e999');
});

test('removing an image takes it out of layers, and removes layers that have no other', () => {
  const assets = {
    a: { type: 'image' },
    b: { type: 'image' },
    both: { type: 'layers', images: ['a', 'b'] },
    one: { type: 'layers', images: ['a'] },
  };
  const main = { uniforms: { t: { texture: 'one' } }, auto: { uniforms: {} } };
  const after = applied({ assets, programs: { main }, scene: [] }, removeAsset('a'));
  expect(after.assets).toEqual({ b: assets.b, both: { type: 'layers', images: ['b'] } });
  expect(after.programs.main.uniforms).toEqual({});
});
