import { KEY_COUNT, SOUND_WIDTH } from '../../project/signals';
import type { Draw } from '../../scene/frame';
import type { FrameInputs } from '../../scene/names';
import type { PassInspector } from '../pass-inspector';

/**
 * Each sample has a time in seconds from now, and a pointer position in fractions of the canvas. The times share no
 * period that an animation is likely to have.
 */
const SAMPLE_POINTS: readonly (readonly [later: number, x: number, y: number])[] = [
  [0.37, 0.5, 0.5],
  [1.13, 0.23, 0.71],
  [2.41, 0.81, 0.33],
  [4.19, 0.62, 0.88],
  [7.57, 0.11, 0.17],
  [13.3, 0.93, 0.64],
  [23.9, 0.37, 0.41],
  [41.7, 0.74, 0.09],
];

/** Tests a condition on one pass now, and at other times and pointer positions. */
export class TimeSampler {
  private readonly samples: PassInspector[] = [];

  constructor(
    readonly inspector: PassInspector,
    private readonly frameInputs: FrameInputs,
  ) {}

  /**
   * Returns true when a condition holds now, and also in every sample if the pass depends on time or on the user.
   * A paused picture is sampled too, since one that starts out empty is no mistake.
   */
  async always(holds: (inspector: PassInspector) => Promise<boolean>): Promise<boolean> {
    const { inspector, frameInputs, samples } = this;
    if (!(await holds(inspector))) return false;
    const { dependencies } = inspector.evaluator;
    const moves = (['time', 'mouse', 'keys', 'microphone'] as const).some((input) => dependencies.has(input));
    for (const [i, [later, x, y]] of (moves ? SAMPLE_POINTS : []).entries()) {
      const mouse = [x * frameInputs.width, y * frameInputs.height];
      // Any two keys differ in some bit of their codes, so each is held in a sample in which the other is not.
      const down = [...Array(KEY_COUNT).keys()].filter((code) => (code >> i) & 1);
      samples[i] ??= inspector.at({
        ...frameInputs,
        time: frameInputs.time + later,
        mouse,
        mouseDrag: [...mouse, 0, 0],
        keys: { down, pressed: down, toggled: down, released: [] },
        microphone: new Array<number>(2 * SOUND_WIDTH).fill(Math.round(255 * x)),
      });
      if (!(await holds(samples[i]))) return false;
    }
    return true;
  }

  /** Like `always`, for a condition on one node's draw. */
  alwaysForDraw(
    draw: Draw,
    holds: (inspector: PassInspector, draw: Draw) => Promise<boolean>,
  ): Promise<boolean> {
    return this.always(async (inspector) => {
      const own = inspector.matchingDraw(draw);
      return own !== undefined && (await holds(inspector, own));
    });
  }
}
