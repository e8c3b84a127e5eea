import { FRAMES_PER_SECOND } from '../scene/names';
import { store } from './store';

// Time is worked out from the wall clock, so that it passes without any frame being drawn.
let base = { time: 0, at: performance.now() };

export function currentTime(): number {
  const { playing, held } = store.getState();
  return base.time + (playing && !held ? (performance.now() - base.at) / 1000 : 0);
}

/** Seconds. */
export function setTime(time: number, playing: boolean = store.getState().playing): void {
  base = { time: Math.max(0, time), at: performance.now() };
  store.setState({ playing, pausedAt: playing ? undefined : base.time });
}

export function setPlaying(playing: boolean): void {
  setTime(currentTime(), playing);
  if (playing) store.setState({ held: false });
}

export function stepTime(frames: number): void {
  const frame = Math.floor(currentTime() * FRAMES_PER_SECOND) + frames;
  // A hair past the frame's start, so that rounding never gives the frame before.
  setTime(frame > 0 ? frame / FRAMES_PER_SECOND + 1e-12 : 0, false);
}
