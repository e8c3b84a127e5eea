import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withLabelsPlaced } from '../../src/guides/labels';
import { label } from '../../src/guides/marks';
import { between } from './projects';

const BOX = { left: 0, top: 0, width: 200, height: 100 };

test('labels stay near their places, inside the view, and do not print over one another', () => {
  const labels = fc.array(fc.tuple(between(0, 200), between(0, 100)), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(labels, (places) => {
      const placed = withLabelsPlaced(
        places.map((at, i) => label(at, `Node${i.toString(16)}`, 'plain')),
        BOX,
        12,
      );
      expect(placed[0].text).toBe('Node0');
      for (const [i, { at, text }] of placed.entries()) {
        const wanted = places[parseInt(text.slice(4), 16)];
        expect(Math.hypot(at[0] - wanted[0], at[1] - wanted[1])).toBeLessThan(32);
        expect(Math.min(at[0] - 15, 185 - at[0], at[1] - 6, 94 - at[1])).toBeGreaterThanOrEqual(0);
        for (const other of placed.slice(i + 1))
          expect(Math.abs(at[0] - other.at[0]) > 30 || Math.abs(at[1] - other.at[1]) > 12).toBe(true);
      }
    }),
  );
});

test('a label that can be dragged stays where it is, and a name gives way to it', () => {
  const handle = { ...label([50, 50], 'eye', 'view'), handle: { label: 'eye' } };
  const [name, kept] = withLabelsPlaced([label([50, 50], 'Cube', 'plain'), handle], BOX, 12);
  expect(kept.at).toEqual([50, 50]);
  expect(name.at[1]).toBeGreaterThan(62);
});

test('a label steps out from under what covers the picture', () => {
  const covers = [0, 24].map((top) => ({ left: 0, top, width: 100, height: 20 }));
  const [under, beside] = withLabelsPlaced(
    [label([50, 10], 'A', 'plain'), label([150, 10], 'B', 'plain')],
    BOX,
    12,
    covers,
  );
  expect(under.at[1] - 6).toBeGreaterThan(44);
  expect(beside.at).toEqual([150, 10]);
});
