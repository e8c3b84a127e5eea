import type { Size } from '../../project/types';
import type { FrameInputs } from '../../scene/names';

/** The pointer over the Result, as shaders read it. Places are fractions of the canvas, from its bottom left. */
export class Pointer {
  private at: readonly number[] = [0.5, 0.5];
  private drag:
    { from: readonly number[]; to: readonly number[]; isHeld: boolean; isFresh: boolean } | undefined;

  move(at: readonly number[], isHeld: boolean): void {
    const { drag } = this;
    this.at = at;
    if (isHeld) this.drag = drag?.isHeld ? { ...drag, to: at } : { from: at, to: at, isHeld, isFresh: true };
    else if (drag) drag.isHeld = false;
  }

  /** A press is fresh for one drawn frame. Returns true if this was that frame. */
  agePress(): boolean {
    const wasFresh = this.drag?.isFresh ?? false;
    if (this.drag) this.drag.isFresh = false;
    return wasFresh;
  }

  /** As on Shadertoy, z of `mouseDrag` is positive while the button is held, and w on the first frame only. */
  inPixels({ width, height }: Size): Pick<FrameInputs, 'mouse' | 'mouseDrag'> {
    const { at, drag } = this;
    const pixels = ([x, y]: readonly number[]): number[] => [x * width, y * height];
    if (!drag) return { mouse: pixels(at) };
    const [x, y] = pixels(drag.from);
    return {
      mouse: pixels(at),
      mouseDrag: [...pixels(drag.to), drag.isHeld ? x : -x, drag.isFresh ? y : -y],
    };
  }
}
