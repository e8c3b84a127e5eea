import { frameAt, startOfFrame } from '../../scene/names';
import type { CoreStore } from './core-store';

/** The project's time, in seconds. It is worked out from the wall clock, so that it passes without any frame being drawn. */
export class Clock {
  private base = { time: 0, at: performance.now() };

  constructor(private readonly store: CoreStore) {}

  get time(): number {
    const { playing, hungLastTime, isOffScreen } = this.store.getState();
    const isRunning = playing && !hungLastTime && !isOffScreen;
    return this.base.time + (isRunning ? (performance.now() - this.base.at) / 1000 : 0);
  }

  seek(time: number, playing: boolean = this.store.getState().playing): void {
    this.base = { time: Math.max(0, time), at: performance.now() };
    this.store.setPausedAt(playing ? undefined : this.base.time);
  }

  setPlaying(playing: boolean): void {
    this.seek(this.time, playing);
    if (playing) this.store.runDespiteHang();
  }

  togglePlaying(): void {
    this.setPlaying(!this.store.getState().playing);
  }

  step(frames: number): void {
    this.seek(startOfFrame(frameAt(this.time) + frames), false);
  }

  setOffScreen(isOffScreen: boolean): void {
    this.seek(this.time);
    this.store.setOffScreen(isOffScreen);
  }
}
