import type { Size } from '../../project/types';

/** The GPU also paints the editor, so a longer frame shows as lag in typing. Milliseconds. */
const BUDGET = 100;
/** A picture with no heavy shader is slow for other reasons, which fewer pixels help less with. */
const PATIENCE = { heavy: 1.6, light: 6 };
const FEWEST_PIXELS = 12 ** 2;

/** How many pixels the preview can have without making typing lag. */
export class Pace {
  pixels = Infinity;
  private predicted: number | undefined;
  private slowFrames = 0;

  /** Takes a trial's time for one pixel. Measured frames count for more, until the trial says something new. */
  predict(pixelTime: number | undefined): void {
    if (pixelTime === this.predicted) return;
    this.predicted = pixelTime;
    this.pixels = pixelTime ? BUDGET / pixelTime : Infinity;
  }

  /** It goes in steps that halve the pixels, so that the canvas is not resized at every frame. */
  scaleFor({ width, height }: Size): number {
    const halvings = Math.ceil(Math.log2((width * height) / Math.max(this.pixels, FEWEST_PIXELS)));
    return Math.SQRT1_2 ** Math.max(0, halvings);
  }

  /** Takes the time of a frame that was drawn. Gives whether the next should have more pixels. */
  measure(size: Size, scale: number, time: number): boolean {
    const drawn = scale * scale * size.width * size.height;
    // One slow frame may have been compiling.
    const patience = BUDGET * PATIENCE[this.predicted === undefined ? 'light' : 'heavy'];
    const isSlow = time > patience;
    this.slowFrames = isSlow ? this.slowFrames + 1 : 0;
    if (this.slowFrames > 1) this.pixels = (drawn * BUDGET) / time;
    const hasRoom = scale < 1 && time < patience / 3.2;
    if (hasRoom) this.pixels = 2.01 * drawn;
    return hasRoom;
  }
}
