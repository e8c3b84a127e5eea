import { clamp } from '../../math/scalar';
import { failure, success, type Outcome } from '../../project/outcome';
import { MAX_TEXT_LENGTH } from '../../project/texture-limits';
import type { TextAsset } from '../../project/texture-types';
import { newCanvas } from '../../render/context';
import { Texels } from '../../render/texels';
import { familyOf, loadFonts } from './fonts';

// Lengths are in ems. Lines are placed by these numbers, since browsers disagree on a font's own metrics.
const LINE_HEIGHT = 1.25;
/** From the middle of a line down to its baseline. */
const BASELINE = 0.35;
/** The room at each end of a line. */
const MARGIN = 0.1;
/** The font size at which text is measured, in pixels. */
const MEASURING_SIZE = 100;

/** Draws the lines of a text, or the characters of an atlas, each in its cell of a grid. */
function drawText(context: CanvasRenderingContext2D, asset: TextAsset): void {
  const { text, width, height, columns, bold } = asset;
  const cells = columns ? Array.from(text.replace(/[\r\n]/g, '')) : text.split(/\r\n?|\n/);
  const across = columns ?? 1;
  const [cellWidth, cellHeight] = [width / across, height / Math.ceil(cells.length / across)];
  const setSize = (size: number): void => {
    // eslint-disable-next-line baseline-js/use-baseline -- Every browser takes a weight, a size and a family.
    context.font = `${bold ? 700 : 400} ${size}px ${familyOf(asset)}, sans-serif`;
  };
  setSize(MEASURING_SIZE);
  const widest = Math.max(...cells.map((cell) => context.measureText(cell).width)) / MEASURING_SIZE;
  const size =
    asset.size ??
    Math.max(1, Math.floor(Math.min(cellHeight / LINE_HEIGHT, cellWidth / (widest + 2 * MARGIN))));
  setSize(size);
  const { align = 'center' } = asset;
  const x = { left: MARGIN * size, center: cellWidth / 2, right: cellWidth - MARGIN * size }[align];
  context.textAlign = align;
  cells.forEach((cell, index) => {
    const [left, top] = [(index % across) * cellWidth, Math.floor(index / across) * cellHeight];
    context.save();
    if (columns) {
      context.beginPath();
      context.rect(left, top, cellWidth, cellHeight);
      context.clip();
    }
    context.fillText(cell, left + x, Math.round(top + cellHeight / 2 + BASELINE * size));
    context.restore();
  });
}

/**
 * Lays the text's colour over the background, by the coverage in each texel's alpha. A clear texel keeps the text's
 * colour, so that filtering gives the letters no dark rim.
 */
function paint(texels: Uint8Array, { color = [1, 1, 1], background = [0, 0, 0, 0] }: TextAsset): Uint8Array {
  const shades = Array.from({ length: 256 }, (_, coverage) => {
    const front = (coverage / 255) * clamp(color[3] ?? 1, 0, 1);
    const back = (1 - front) * clamp(background[3] ?? 1, 0, 1);
    const share = back && back / (front + back);
    const mixed = [0, 1, 2].map((channel) => color[channel] + share * (background[channel] - color[channel]));
    return [...mixed, front + back].map((value) => Math.round(255 * clamp(value, 0, 1)));
  });
  for (let i = 0; i < texels.length; i += 4) texels.set(shades[texels[i + 3]], i);
  return texels;
}

export async function textTexels(asset: TextAsset): Promise<Outcome<Texels>> {
  const { text, width, height } = asset;
  if (text.length > MAX_TEXT_LENGTH)
    return failure(`longer than the limit of ${MAX_TEXT_LENGTH.toLocaleString('en')} characters`);
  await loadFonts(asset);
  // eslint-disable-next-line baseline-js/use-baseline -- Older browsers ignore the option.
  const context = newCanvas(asset).getContext('2d', { willReadFrequently: true });
  if (!context) return failure('too large for this browser to draw');
  drawText(context, asset);
  const texels = paint(new Uint8Array(context.getImageData(0, 0, width, height).data.buffer), asset);
  return success(new Texels({ width, height, depth: 1 }, 'bytes', () => texels));
}
