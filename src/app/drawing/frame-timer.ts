import { createStore, type StoreApi } from 'zustand/vanilla';
import type { FrameLoop, FrameTime } from './frame-loop';

/** Collects the times of the frames that are drawn, while the user asks for them. */
export class FrameTimer {
  readonly store: StoreApi<{ isOn: boolean }> = createStore(() => ({ isOn: false }));
  private times: FrameTime[] = [];
  private since = 0;

  constructor(private readonly frameLoop: FrameLoop) {}

  get isDrawing(): boolean {
    return this.frameLoop.isDrawing;
  }

  toggle(): void {
    const isOn = !this.store.getState().isOn;
    this.take();
    this.frameLoop.timeFrames(isOn ? (time) => void this.times.push(time) : undefined);
    this.store.setState({ isOn });
  }

  /** Returns the mean times and the frames a second since the last call. Undefined if nothing was drawn. */
  take(): (FrameTime & { rate: number }) | undefined {
    const { times, since } = this;
    [this.times, this.since] = [[], performance.now()];
    const mean = (key: keyof FrameTime): number =>
      times.reduce((sum, time) => sum + time[key], 0) / times.length;
    const rate = (1000 * times.length) / (this.since - since);
    return times.length ? { cpu: mean('cpu'), finished: mean('finished'), rate } : undefined;
  }
}
