import { numeric } from '../../glsl/types';
import { MAX_CUBE_SIDE, MAX_TARGET_BYTES, MAX_TURNS } from '../../project/limits';
import type { Evaluator } from '../evaluator';
import { fieldOf } from '../field';
import { levelsOf, type View } from '../views';

// How much a pass may ask for. What is beyond a limit is reported, and never reaches the GPU.

const BYTES_PER_TEXEL = { '8-bit': 4, 'half-float': 8, float: 16 };
const DEPTH_BYTES = 4;
/** A whole chain of mip levels has a third more texels than its first. */
const WITH_MIPS = 4 / 3;

export function reportPass(
  evaluator: Evaluator,
  field: string,
  message: string,
  isWarning: boolean = false,
): void {
  evaluator.report({ path: `passes[${evaluator.view.index}].${field}` }, message, {
    code: 'pass-setup',
    ...(isWarning && { severity: 'warning' }),
  });
}

/** Returns the bytes of a pass's textures. One plain texture counts as none, since the limit of its side bounds it. */
function bytesOf({ target, repeat, rectangle: { width, height } }: View): number {
  const { format = '8-bit', outputs = 1, cube, scale = 1 } = target ?? {};
  // Turns alternate between two sets of textures.
  const copies = (cube ? 6 : 1) * (repeat === undefined ? 1 : 2);
  if (copies * outputs === 1 && scale <= 1) return 0;
  return width * height * copies * (WITH_MIPS * outputs * BYTES_PER_TEXEL[format] + DEPTH_BYTES);
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en')} MB`;

/** Returns false, and reports why, if a pass's textures do not fit beside those of the passes before it. */
export function checkMemory(evaluator: Evaluator): boolean {
  const { view, views } = evaluator;
  const fits = (sum: number): boolean => sum <= MAX_TARGET_BYTES;
  const used = views
    .slice(0, view.index)
    .reduce((sum, other) => (fits(sum + bytesOf(other)) ? sum + bytesOf(other) : sum), 0);
  const total = used + bytesOf(view);
  if (!fits(total))
    evaluator.report(
      { path: `passes[${view.index}].target` },
      `With “${view.name}”, the passes’ textures need ${megabytes(total)}, and the limit is ${megabytes(MAX_TARGET_BYTES)}. It is not drawn. Give it a smaller size, fewer outputs or fewer bits.`,
      { code: 'texture-memory' },
    );
  else if (view.target?.cube && Math.min(...(view.target.size ?? [0])) > MAX_CUBE_SIDE)
    reportPass(
      evaluator,
      'target.size',
      `A cube’s side has a limit of ${MAX_CUBE_SIDE} pixels, so “${view.name}” has that.`,
      true,
    );
  return fits(total);
}

/** Returns how many times a pass is drawn, which is at least once. */
export function turnsOf(evaluator: Evaluator): number {
  const { repeat = 1, index, name } = evaluator.view;
  const [value] =
    typeof repeat === 'number'
      ? [repeat]
      : evaluator.numbers(
          fieldOf(repeat, { path: `passes[${index}].repeat` }, numeric('float', 1)),
          undefined,
        );
  const turns = Math.max(1, Math.floor(value + 1e-9));
  if (turns <= MAX_TURNS) return turns;
  evaluator.report(
    { path: `passes[${index}].repeat` },
    `“${name}” would repeat ${turns.toLocaleString('en')} times, and the limit is ${MAX_TURNS}. It is drawn once.`,
    { code: 'over-limit' },
  );
  return 1;
}

/** Returns how many mip levels of a pass are drawn. */
export function drawnLevels(evaluator: Evaluator): number {
  const { target, rectangle, name } = evaluator.view;
  const [wanted, most] = [target?.levels ?? 1, levelsOf(rectangle)];
  // A texture of the canvas's size has fewer levels in a small picture, which is no mistake.
  if (wanted > most && target?.size)
    reportPass(
      evaluator,
      'target.levels',
      `“${name}” is ${rectangle.width} × ${rectangle.height}, so it has ${most} mip levels and not ${wanted}. Make it larger, or ask for fewer.`,
      true,
    );
  return Math.min(wanted, most);
}
