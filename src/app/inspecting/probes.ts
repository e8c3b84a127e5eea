import { createStore } from 'zustand/vanilla';
import { lazy } from '../../base/lazy';
import { coalesced } from '../../base/scheduling';
import type { EvaluatedFrame } from '../../engine/evaluation';
import { frameForScreen } from '../../scene/frame';
import type { Pixel } from '../drawing/pickable';
import type { ResultView } from '../drawing/result-view';
import type { ReadOnlyStore } from '../state/read-only-store';
import type { Store } from '../state/store';
import { afterResize, pixelAt, pointAt, type PicturePoint } from './picture-point';
import type { ProbeReader } from './probe-reader';
import { MAX_REST, type ProbeState, type Watch } from './probe-state';
import { Vectors } from './vectors';

/** The hovered pixel, the pinned pixel and the watched expression. Their values follow the picture, in the time that it leaves. */
export class Probes {
  private readonly state = createStore<ProbeState>(() => ({ isPinning: false }));
  readonly store: ReadOnlyStore<ProbeState> = this.state;
  readonly vectors: Vectors;
  private readonly loadReader: () => Promise<ProbeReader>;
  private drawn: EvaluatedFrame | undefined;
  /** The exact place of a pin that has been through a resize, so that rounding to pixels does not add up. */
  private pinPoint: PicturePoint | undefined;
  private readonly update: () => void = coalesced(() => this.read());

  constructor(
    store: Store,
    private readonly view: ResultView,
  ) {
    const { engine } = view.surface;
    this.loadReader = lazy(async () => new (await import('./probe-reader')).ProbeReader(store, view.surface));
    this.vectors = new Vectors(store, this.store, view.surface);
    const follow = (drawn: EvaluatedFrame): void => {
      const { layout, pass } = store.getState();
      // The project may have lost a pass while the GPU was drawing.
      if (layout === 'spaces' || pass >= drawn.frame.passes.length) return;
      const before = this.drawn;
      this.drawn = { ...drawn, frame: frameForScreen(drawn.frame, pass) };
      if (before) this.carryPin(before, this.drawn);
      this.update();
    };
    engine.on('drawn', follow);
    if (engine.lastDrawn) follow(engine.lastDrawn);
    store.subscribe((state, before) => {
      if (state.pass !== before.pass && state.history.present.passes?.some(({ target }) => target))
        this.pin(undefined);
      if (state.document === before.document) return;
      this.drawn = undefined;
      this.pin(undefined);
      this.watch(undefined);
    });
  }

  hover(hover: Pixel | undefined): void {
    this.state.setState({ hover, ...(!hover && { hovered: undefined }) });
    this.update();
  }

  pin(pin: Pixel | undefined): void {
    this.pinPoint = undefined;
    this.state.setState({ pin, ...(!pin && { pinned: undefined, isPinning: false }) });
    this.update();
  }

  watch(watch: Watch | undefined): void {
    this.state.setState({ watch, ...(!watch && { watched: undefined }) });
    this.update();
  }

  /** From now on, a click on the picture pins a pixel. */
  startPinning(): void {
    this.state.setState({ isPinning: true });
  }

  /** Pins the pixel under the pointer, or else the middle one. A pin that is there is removed. */
  togglePin(): void {
    const { pin, hover } = this.state.getState();
    const { size } = this.view;
    this.pin(pin || !size ? undefined : (hover ?? [size.width >> 1, size.height >> 1]));
  }

  /** Keeps the pin on the same point of the picture when the canvas changes size. */
  private carryPin(before: EvaluatedFrame, after: EvaluatedFrame): void {
    const { pin } = this.state.getState();
    if (!pin || (before.frame.width === after.frame.width && before.frame.height === after.frame.height))
      return;
    const point = this.pinPoint ?? pointAt(before, pin);
    if (!point || point.pass >= after.frame.passes.length) return;
    this.pinPoint = afterResize(point, before, after);
    this.state.setState({ pin: pixelAt(after, this.pinPoint) });
  }

  /** Returns how long to rest afterwards, so that probes take at most half of the time. */
  private async read(): Promise<number> {
    const { state, drawn } = this;
    const { hover, pin, watch } = state.getState();
    const { renderer } = this.view.surface.engine.context;
    if (!drawn || !renderer || !(hover ?? pin ?? watch)) return 0;
    const start = performance.now();
    const reader = await this.loadReader();
    const show = (input: 'hover' | 'pin' | 'watch', result: Partial<ProbeState>): void =>
      void (state.getState()[input] && state.setState(result));
    if (hover) show('hover', { hovered: await reader.factsAt(renderer, drawn, hover) });
    if (pin) show('pin', { pinned: await reader.pinnedAt(renderer, drawn, pin) });
    if (watch) show('watch', { watched: await reader.watchedIn(renderer, drawn, watch) });
    return Math.min(performance.now() - start, MAX_REST);
  }
}
