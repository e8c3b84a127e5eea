import { VIEW_KEYS, type SharedState } from '../../live/shared-state';
import { isEqual } from '../../project/equality';
import { placeOfText } from '../../project/marked-lines';
import { passesOf } from '../../project/passes';
import type { AppState } from '../state/app-state';
import type { Caret } from '../state/caret';
import { isNarrow } from '../state/media-queries';
import type { Store } from '../state/store';
import type { Tween } from '../state/tween';
import type { ClassContext } from './context';

// What one screen shows, on its way to another. `offset` is the relay's time less this page's.

type View = SharedState['view'];

const shifted = (moving: Tween, by: number): Tween => ({
  ...moving,
  since: moving.duration && Math.round(moving.since + by),
});

function withTimes(view: View, by: number): View {
  const { space, playback } = view;
  return {
    ...view,
    space: shifted(space, by),
    playback: playback && { ...playback, progress: shifted(playback.progress, by) },
  };
}

export function currentView(store: Store, offset: number): View {
  const state = store.getState();
  const view = Object.fromEntries(VIEW_KEYS.map((key) => [key, state[key]])) as View;
  // Students need an exercise's task even when the projector has no room for it.
  const notes = state.notes === 'hidden' && !store.project().exercise ? 'hidden' : 'reading';
  return withTimes({ ...view, notes }, offset);
}

/** Takes over only what has changed since `before`, so that whoever follows can look around in the rest. */
export function adoptView(store: Store, view: View, before: View | undefined, offset: number): void {
  const [local, project] = [withTimes(view, -offset), store.project()];
  const changes: Partial<AppState> = Object.fromEntries(
    VIEW_KEYS.flatMap((key) => (before && isEqual(view[key], before[key]) ? [] : [[key, local[key]]])),
  );
  // On a phone the code is one of the tabs, and the one to start on.
  if (isNarrow() && (!before || 'program' in changes || 'codeView' in changes)) changes.panel = 'Code';
  if (isNarrow() && before && changes.notes === 'reading') changes.panel = 'Notes';
  if ((changes.temporaryCamera?.pass ?? 0) >= passesOf(project).length) changes.temporaryCamera = undefined;
  store.adoptView({ ...changes, markedLines: view.markedLines });
}

export function adoptCaret({ store, carets }: ClassContext, next: Caret | undefined): void {
  const { followed } = carets.store.getState();
  if (isEqual(next, followed)) return;
  carets.follow(next);
  if (!next || !followed) return;
  // The code that is being typed in comes to the front.
  const { where } = placeOfText(next.text);
  const { codeView, stage, front } = store.getState();
  if (isNarrow()) store.showPanel('Code');
  else if (where !== 'vertex' && where !== 'fragment') store.showCode(codeView);
  else if (codeView.kind === 'shaders' && (stage !== where || front !== 'code')) store.showStage(where);
}

/** How far the class's clock may be off before it is sent again. Seconds. */
const DRIFT = 0.05;

const timeOn = ({ time, playing, at }: SharedState['clock'], now: number): number =>
  time + (playing ? (now - at) / 1000 : 0);

/** Returns `last` itself for as long as that still tells the time. */
export function currentClock(
  { store, clock }: ClassContext,
  last: SharedState['clock'] | undefined,
  now: number,
): SharedState['clock'] {
  const [time, playing] = [clock.time, store.getState().playing];
  const isRight = last?.playing === playing && Math.abs(timeOn(last, now) - time) <= (playing ? DRIFT : 0);
  return isRight ? last : { time, playing, at: Math.round(now) };
}

export function adoptClock(
  { store, preview, clock }: ClassContext,
  shared: SharedState['clock'],
  now: number,
): void {
  const time = timeOn(shared, now);
  // A picture that reads its last frame starts again when time goes back, so a slower instructor is not waited for.
  const isAhead =
    preview.engine.timeline.isActive &&
    shared.playing &&
    store.getState().playing &&
    shared.time > 1 &&
    time < clock.time;
  if (!isAhead) clock.seek(time, shared.playing);
}
