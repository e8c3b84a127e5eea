import type { Size } from '../project/types';

/** The longest that a frame should take. The GPU also paints the editor, so a longer one shows as lag in typing. Milliseconds. */
const BUDGET = 100;
/** How many budgets a frame may take. A picture with no heavy shader is slow for reasons that fewer pixels help less with. */
const TOLERANCE = { heavy: 1.6, light: 6 };
const FEWEST_PIXELS = 12 ** 2;

/** Decides how many pixels the preview can have without making typing lag. */
export class AdaptiveResolution {
  pixels = Infinity;
  /** The factor on the preview's width and height. Each step halves the pixels, so that the canvas is seldom resized. */
  scale = 1;
  private predicted: number | undefined;
  private slowFrames = 0;

  /** Sets the scale. `pixelTime` comes from preflight, and counts only when it changes, since measured frames are better evidence. */
  adapt(pixelTime: number | undefined, { width, height }: Size, isFullSize: boolean): void {
    if (pixelTime !== this.predicted) this.pixels = pixelTime ? BUDGET / pixelTime : Infinity;
    this.predicted = pixelTime;
    const halvings = Math.ceil(Math.log2((width * height) / Math.max(this.pixels, FEWEST_PIXELS)));
    this.scale = isFullSize ? 1 : Math.SQRT1_2 ** Math.max(0, halvings);
  }

  /** Takes the time of a frame that was drawn. Returns true if the next frame should have more pixels. */
  measure(size: Size, scale: number, time: number): boolean {
    const drawn = scale * scale * size.width * size.height;
    const limit = BUDGET * TOLERANCE[this.predicted === undefined ? 'light' : 'heavy'];
    this.slowFrames = time > limit ? this.slowFrames + 1 : 0;
    // A single slow frame may have been compiling.
    if (this.slowFrames > 1) this.pixels = (drawn * BUDGET) / time;
    const hasRoom = scale < 1 && time < limit / 3.2;
    if (hasRoom) this.pixels = 2.01 * drawn;
    return hasRoom;
  }
}
