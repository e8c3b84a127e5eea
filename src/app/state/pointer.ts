import type { Size } from '../../project/types';
import type { FrameInputs } from '../../scene/names';

// The pointer over the Result, as shaders read it. Places are fractions of the canvas, from its bottom left.

let at: readonly number[] = [0.5, 0.5];
let drag: { from: readonly number[]; to: readonly number[]; isHeld: boolean; isFresh: boolean } | undefined;

export function movePointer(fractions: readonly number[], isHeld: boolean): void {
  at = fractions;
  if (isHeld) drag = drag?.isHeld ? { ...drag, to: at } : { from: at, to: at, isHeld, isFresh: true };
  else if (drag) drag.isHeld = false;
}

/** A press is fresh for one drawn frame. Gives whether this was that frame. */
export function agePress(): boolean {
  const wasFresh = drag?.isFresh ?? false;
  if (drag) drag.isFresh = false;
  return wasFresh;
}

/** As on Shadertoy, z of `mouseDrag` is positive while the button is held, and w on the first frame only. */
export function pointerIn({ width, height }: Size): Pick<FrameInputs, 'mouse' | 'mouseDrag'> {
  const pixels = ([x, y]: readonly number[]): number[] => [x * width, y * height];
  if (!drag) return { mouse: pixels(at) };
  const [x, y] = pixels(drag.from);
  return { mouse: pixels(at), mouseDrag: [...pixels(drag.to), drag.isHeld ? x : -x, drag.isFresh ? y : -y] };
}
