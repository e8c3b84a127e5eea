import { resultSurface } from '../drawing/surface';
import type { Evaluated } from '../drawing/vetting';
import { store } from '../state/store';
import { probeStore, setPin, setWatch, type ProbeState } from './probe-store';

// Keeps what the probes show in step with the picture, in the time that the picture leaves.

export const loadProbing = (): Promise<typeof import('./probing')> => import('./probing');

let live: Evaluated | undefined;
let isBusy = false;
let isOwed = false;

async function update(): Promise<void> {
  const { hover, pin, watch } = probeStore.getState();
  const [evaluated, { renderer }] = [live, resultSurface];
  isOwed = isBusy;
  if (isBusy || !evaluated || !renderer || !(hover ?? pin ?? watch)) return;
  isBusy = true;
  const start = performance.now();
  try {
    const { factsAt, pinnedAt, watchedIn } = await loadProbing();
    const show = (input: 'hover' | 'pin' | 'watch', result: Partial<ProbeState>): void =>
      void (probeStore.getState()[input] && probeStore.setState(result));
    if (hover) show('hover', { hovered: await factsAt(renderer, evaluated, hover) });
    if (pin) show('pin', { pinned: await pinnedAt(renderer, evaluated, pin) });
    if (watch) show('watch', { watched: await watchedIn(renderer, evaluated, watch) });
  } finally {
    // Probes take at most half of the time.
    setTimeout(
      () => {
        isBusy = false;
        if (isOwed) void update();
      },
      Math.min(performance.now() - start, 1000),
    );
  }
}

/** Takes each frame that has been drawn. */
export function probeFrame(drawn: Evaluated): void {
  live = drawn;
  void update();
}

export function startProbes(): void {
  probeStore.subscribe((state, before) => {
    if (state.hover !== before.hover || state.pin !== before.pin || state.watch !== before.watch)
      void update();
  });
  store.subscribe((state, before) => {
    if (state.pass !== before.pass && state.history.present.passes?.some(({ target }) => target))
      setPin(undefined);
    if (state.document === before.document) return;
    live = undefined;
    setPin(undefined);
    setWatch(undefined);
  });
}
