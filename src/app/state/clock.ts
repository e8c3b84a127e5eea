import { frameAt, startOfFrame } from '../../scene/names';
import { store } from './store';

// Time is worked out from the wall clock, so that it passes without any frame being drawn.
let base = { time: 0, at: performance.now() };

export function currentTime(): number {
  const { playing, held, isOffScreen } = store.getState();
  return base.time + (playing && !held && !isOffScreen ? (performance.now() - base.at) / 1000 : 0);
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
  setTime(startOfFrame(frameAt(currentTime()) + frames), false);
}

export const togglePlaying = (): void => setPlaying(!store.getState().playing);

export function setOffScreen(isOffScreen: boolean): void {
  setTime(currentTime());
  store.setState({ isOffScreen });
}
