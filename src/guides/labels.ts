import { clamp } from '../math/scalar';
import type { Mark } from './marks';
import type { Box } from './screen-projector';

/** The approximate size of a letter, as fractions of the font size. */
const LETTER = { width: 0.58, height: 1.15 };
/** The vertical offsets, in lines, that a label tries in turn. */
const SHIFTS: readonly number[] = [0, 1, -1];

/**
 * Returns the centre of a label, moved so that the edge of its view does not cut it. A label that is far outside is
 * not moved.
 */
function keptInside(middle: number, start: number, room: number, size: number, margin: number): number {
  const isNear = middle > start - margin && middle < start + room + margin;
  return isNear ? clamp(middle, start + size / 2 + 2, start + room - size / 2 - 2) : middle;
}

/**
 * Returns the marks with their labels inside the box and not overlapping. Handles keep their places, then axis letters
 * are placed, then names. A label steps out from under the `covers`, and one that finds no room is left out.
 */
export function withLabelsPlaced(
  marks: readonly Mark[],
  box: Box,
  fontSize: number,
  covers: readonly Box[] = [],
): Mark[] {
  const height = LETTER.height * fontSize;
  const taken: { x: number; y: number; width: number }[] = [];
  const placed = new Map<Mark, Mark>();
  const labels = marks.filter((mark) => mark.kind === 'label');
  const rank = ({ handle, text }: (typeof labels)[number]): number =>
    handle ? 0 : text.length === 1 ? 1 : 2;
  for (const label of labels.sort((a, b) => rank(a) - rank(b))) {
    const width = LETTER.width * fontSize * label.text.length;
    const x = keptInside(label.at[0], box.left, box.width, width, height);
    const coverAt = (y: number): Box | undefined =>
      covers.find(
        (cover) =>
          Math.abs(x - cover.left - cover.width / 2) < (width + cover.width) / 2 &&
          Math.abs(y - cover.top - cover.height / 2) < (height + cover.height) / 2,
      );
    /** Covers hang from the top, one under another. */
    const uncovered = (y: number): number => {
      const cover = coverAt(y);
      return cover ? uncovered(cover.top + cover.height + height / 2 + 1) : y;
    };
    const middle = uncovered(keptInside(label.at[1], box.top, box.height, height, height));
    const isFree = (y: number): boolean =>
      !coverAt(y) &&
      taken.every(
        (other) =>
          Math.abs(x - other.x) >= (width + other.width) / 2 || Math.abs(y - other.y) >= 0.9 * height,
      );
    const y = (rank(label) < 2 ? [0] : SHIFTS)
      .map((lines) => keptInside(middle + lines * height, box.top, box.height, height, height))
      .find((at) => label.handle ?? isFree(at));
    if (y === undefined) continue;
    taken.push({ x, y, width });
    placed.set(label, { ...label, at: [x, y] });
  }
  return marks.flatMap((mark) => (mark.kind === 'label' ? (placed.get(mark) ?? []) : mark));
}
