import { clamp } from '../math/scalar';
import type { Renderer } from '../render/renderer';
import type { Frame } from '../scene/frame';
import { frameAt, startOfFrame } from '../scene/names';
import type { PreparedFrame } from './preflight';

/** A draw that takes less than this has room to replay more frames. Milliseconds. */
const QUICK_DRAW = 80;
const MAX_STRIDE = 32;

/**
 * Keeps a picture that reads its own last frame in step with the clock. No frame is skipped, so the screen shows what a
 * shot replays, and a shader that sets itself up in frame 0 always sees that frame.
 */
export class Timeline {
  isActive = false;
  private last: { number: number; frame: Frame } | undefined;
  /** The most frames that one draw goes forward. */
  private stride = 1;

  /** The time of the frame which the textures of earlier frames lead up to. */
  get time(): number {
    return startOfFrame(this.last?.number ?? 0);
  }

  /** Returns the time to show next, on the way to the clock's time. Going back starts again from frame 0. */
  reach(time: number): number {
    const { last, stride } = this;
    const furthest = last && frameAt(time) >= last.number ? last.number + stride : 0;
    return this.isActive && frameAt(time) > furthest ? startOfFrame(furthest) : time;
  }

  /** Returns true when feedback has just been switched on. */
  setActive(isActive: boolean): boolean {
    if (isActive === this.isActive) return false;
    this.isActive = isActive;
    this.restart();
    return isActive;
  }

  /** Starts again from frame 0, since the textures of earlier frames are gone. */
  restart(): void {
    this.last = undefined;
  }

  /** Runs the frames up to the one that is about to be drawn. */
  advance(renderers: readonly Renderer[], { frame, frameInputs, at }: PreparedFrame): void {
    const { last } = this;
    const number = frameAt(frameInputs.time);
    if (!this.isActive) return;
    if (!last || number < last.number)
      for (const { textures } of renderers) textures.passes.clearPreviousFrame(false);
    for (let past = last?.number ?? number; past < number; past++) {
      const drawn = past === last?.number ? last.frame : at(startOfFrame(past)).frame;
      for (const { textures } of renderers) textures.passes.storePreviousFrame(drawn);
    }
    this.last = { number, frame };
  }

  /** Takes how long a draw took, and whether it left the clock ahead. */
  measure(duration: number, isBehind: boolean): void {
    this.stride = clamp(
      duration > QUICK_DRAW ? this.stride >> 1 : this.stride + Number(isBehind),
      1,
      MAX_STRIDE,
    );
  }
}
