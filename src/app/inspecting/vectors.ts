import { createStore } from 'zustand/vanilla';
import { lazy } from '../../base/lazy';
import { coalesced } from '../../base/scheduling';
import { entry } from '../../project/dictionary';
import { analyzeProgram } from '../../project/programs';
import type { Surface } from '../drawing/surface';
import type { ReadOnlyStore } from '../state/read-only-store';
import type { Store } from '../state/store';
import { MAX_REST, type ProbeState, type Watch } from './probe-state';
import { sourceOf, TrackedWatch } from './tracked-watch';
import type { VectorReader } from './vector-reader';
import type { VectorState } from './vector-state';

/** There is a colour for each of these, and one more for the selection. */
const MAX_KEPT = 6;
/** The most GPU programs that reading one vector needs in each frame. */
const PROGRAMS_EACH = 3;

/** The selected vector and the kept ones. Their values follow the picture, in the time that it leaves. */
export class Vectors {
  private readonly state = createStore<VectorState>(() => ({ vectors: [], kept: [], pair: [] }));
  readonly store: ReadOnlyStore<VectorState> = this.state;
  private readonly loadReader: () => Promise<VectorReader>;
  private readonly update: () => void = coalesced(() => this.read());
  private selected: TrackedWatch | undefined;
  private pendingWatch: (() => void) | undefined;

  constructor(
    private readonly main: Store,
    private readonly probes: ReadOnlyStore<ProbeState>,
    private readonly surface: Surface,
  ) {
    this.loadReader = lazy(async () => new (await import('./vector-reader')).VectorReader(main, surface));
    surface.engine.on('drawn', this.update);
    probes.subscribe(({ watch, pin }, before) => {
      if (watch !== before.watch) this.select(watch);
      else if (pin !== before.pin) this.update();
    });
    main.subscribe((state, before) => state.document !== before.document && this.removeAll());
  }

  /** An editor watches its selection after a delay. It hands over the function that does so, for a quicker user. */
  expectWatch(pending: (() => void) | undefined): void {
    this.pendingWatch = pending;
  }

  /** Keeps the selected vector, or removes it if it is kept. */
  toggleSelected(): void {
    this.pendingWatch?.();
    const { main, selected } = this;
    const { kept } = this.state.getState();
    if (main.project().exercise?.withhold) main.notify('In this exercise, Clipspace does not draw vectors.');
    else if (!selected) main.notify('Select a point or a direction in a shader first.');
    else if (kept.includes(selected)) this.remove(selected);
    else if (kept.length >= MAX_KEPT)
      main.notify(`At most ${MAX_KEPT} vectors can be kept. Remove one first.`);
    else this.setKept([...kept, selected]);
  }

  remove(tracked: TrackedWatch | undefined): void {
    this.setKept(this.state.getState().kept.filter((other) => other !== tracked));
  }

  removeLast(): void {
    this.remove(this.state.getState().kept.at(-1));
  }

  removeAll(): void {
    this.setKept([]);
  }

  /** Chooses the two directions whose angle is shown. */
  measure(pair: TrackedWatch[]): void {
    this.state.setState({ pair });
  }

  private select(watch: Watch | undefined): void {
    this.pendingWatch = undefined;
    const { kept } = this.state.getState();
    const { programs, includes } = this.main.project();
    const program = watch && entry(programs, watch.program);
    const source = watch && program && sourceOf(analyzeProgram(program, includes), watch);
    let color = 0;
    while (kept.some((other) => other.color === color)) color++;
    const fresh = watch && source !== undefined ? new TrackedWatch(watch, source, color) : undefined;
    this.selected = fresh && (kept.find((other) => other.isSameAs(fresh)) ?? fresh);
    this.setKept(kept);
  }

  /** What is no longer wanted goes at once, and the rest is read again. */
  private setKept(kept: TrackedWatch[]): void {
    const vectors = this.state
      .getState()
      .vectors.filter(({ tracked }) => tracked === this.selected || kept.includes(tracked));
    this.state.setState({ kept, vectors });
    this.update();
  }

  private get wanted(): TrackedWatch[] {
    if (this.main.project().exercise?.withhold) return [];
    return [...new Set([...this.state.getState().kept, ...(this.selected ? [this.selected] : [])])];
  }

  /** Returns how long to rest afterwards, so that vectors take at most half of the time. */
  private async read(): Promise<number> {
    const { engine } = this.surface;
    if (engine.context.renderer)
      engine.context.renderer.reservedPrograms = PROGRAMS_EACH * this.wanted.length;
    if (!this.wanted.length) {
      if (this.state.getState().vectors.length) this.state.setState({ vectors: [] });
      return 0;
    }
    const reader = await this.loadReader();
    const { lastDrawn, context } = engine;
    // The project may have gained a pass while the GPU was drawing.
    if (!context.renderer || !lastDrawn?.frame.passes.at(this.main.getState().pass)) return 0;
    const start = performance.now();
    const request = { wanted: this.wanted, selected: this.selected, pin: this.probes.getState().pin };
    const { vectors, view } = await reader.read(context.renderer, lastDrawn, request);
    const { wanted } = this;
    this.state.setState({ view, vectors: vectors.filter(({ tracked }) => wanted.includes(tracked)) });
    return vectors.some(({ geometry }) => geometry) ? Math.min(performance.now() - start, MAX_REST) : 0;
  }
}
