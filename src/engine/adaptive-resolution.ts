import type { Size } from '../project/types';

/** The longest that a frame should take. The GPU also paints the editor, so a longer one shows as lag in typing. Milliseconds. */
const BUDGET = 100;
/** How many budgets a frame may take. A picture with no heavy shader is slow for reasons that fewer pixels help less with. */
const TOLERANCE = { heavy: 1.6, light: 6 };
const FEWEST_PIXELS = 12 ** 2;
/** Unless the pixels seem too slow, the time between two baselines is at least this many times the last one's length. */
const BASELINE_REST = 5;

/** What tells the time of a frame's pixels from the rest of its time. Milliseconds. */
export interface FrameCost {
  /** Returns the longest that its pixels can take at a scale, going by the shaders' text. */
  ceiling: (scale: number) => number;
  /** Times the same draws on one pixel. */
  baseline: () => Promise<number>;
}

/** Decides how many pixels the preview can have without making typing lag. */
export class AdaptiveResolution {
  pixels = Infinity;
  /** The factor on the preview's width and height. Each step halves the pixels, so that the canvas is seldom resized. */
  scale = 1;
  private predicted: number | undefined;
  private slowFrames = 0;
  /** The last three. Any one may be delayed by chance, so lowering goes by the longest, and raising by the shortest. */
  private baselines: readonly number[] = [0, 0, 0];
  private nextBaselineAt = 0;

  /** Sets the scale. `pixelTime` comes from preflight, and counts only when it changes, since measured frames are better evidence. */
  adapt(pixelTime: number | undefined, { width, height }: Size, isFullSize: boolean): void {
    if (pixelTime !== this.predicted) this.pixels = pixelTime ? BUDGET / pixelTime : Infinity;
    this.predicted = pixelTime;
    const halvings = Math.ceil(Math.log2((width * height) / Math.max(this.pixels, FEWEST_PIXELS)));
    this.scale = isFullSize ? 1 : Math.SQRT1_2 ** Math.max(0, halvings);
  }

  /**
   * Takes the time of a frame that was drawn. Only the part that its pixels took counts, since fewer pixels do nothing
   * for the delays of a busy machine. Returns true if the next frame should have more pixels.
   */
  async measure(size: Size, scale: number, time: number, cost: FrameCost): Promise<boolean> {
    const drawn = scale * scale * size.width * size.height;
    const limit = BUDGET * TOLERANCE[this.predicted === undefined ? 'light' : 'heavy'];
    const hasRoom = (taken: number): boolean => scale < 1 && taken < limit / 3.2;
    const isSettled = (taken: number): boolean => (scale < 1 ? hasRoom(taken) : taken <= limit);
    const ceiling = isSettled(time) ? time : Math.min(time, cost.ceiling(scale));
    const isUrgent = Math.min(ceiling, time - this.delay) > limit;
    let leastDelay = 0;
    if (!isSettled(ceiling) && (isUrgent || performance.now() > this.nextBaselineAt)) {
      const baseline = await cost.baseline();
      this.nextBaselineAt = performance.now() + BASELINE_REST * baseline;
      this.baselines = [...this.baselines.slice(1), baseline];
      leastDelay = Math.min(...this.baselines);
    }
    const ofPixels = Math.min(ceiling, time - this.delay);
    this.slowFrames = ofPixels > Math.max(limit, this.delay) ? this.slowFrames + 1 : 0;
    // A single slow frame may have been compiling.
    if (this.slowFrames > 1) this.pixels = (drawn * BUDGET) / ofPixels;
    if (!hasRoom(Math.min(ceiling, time - leastDelay))) return false;
    this.pixels = 2.01 * drawn;
    return true;
  }

  private get delay(): number {
    return Math.max(...this.baselines);
  }
}
