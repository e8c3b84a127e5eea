import { VIEW_KEYS, type Shared } from '../../live/shared-state';
import { isEqual } from '../../project/equality';
import { passesOf } from '../../project/passes';
import { currentSession } from '../drawing/session';
import { caretStore, type Caret } from '../state/caret';
import { currentTime, setTime } from '../state/clock';
import { currentProject, store, type AppState } from '../state/store';
import type { Tween } from '../state/tween';
import { NARROW, stillValid } from '../state/view-state';

// What one screen shows, on its way to another. `offset` is the relay's time less this page's.

type View = Shared['view'];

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

export function currentView(offset: number): View {
  const state = store.getState();
  const view = Object.fromEntries(VIEW_KEYS.map((key) => [key, state[key]])) as View;
  // Students need an exercise's task even when the projector has no room for it.
  const notes = state.notes === 'hidden' && !currentProject().exercise ? 'hidden' : 'reading';
  return withTimes({ ...view, notes }, offset);
}

/** Takes over only what has changed since `before`, so that whoever follows can look around in the rest. */
export function adoptView(view: View, before: View | undefined, offset: number): void {
  const [state, local, project] = [store.getState(), withTimes(view, -offset), currentProject()];
  const changes: Partial<AppState> = Object.fromEntries(
    VIEW_KEYS.flatMap((key) => (before && isEqual(view[key], before[key]) ? [] : [[key, local[key]]])),
  );
  // On a phone the code is one of the tabs, and the one to start on.
  if (matchMedia(NARROW).matches && (!before || 'program' in changes || 'codeView' in changes))
    changes.panel = 'Code';
  if (matchMedia(NARROW).matches && before && changes.notes === 'reading') changes.panel = 'Notes';
  if ((changes.temporaryCamera?.pass ?? 0) >= passesOf(project).length) changes.temporaryCamera = undefined;
  store.setState({
    ...changes,
    ...stillValid({ ...state, ...changes }, project),
    markedLines: view.markedLines,
  });
}

export function adoptCaret(next: Caret | undefined): void {
  const { followed } = caretStore.getState();
  if (isEqual(next, followed)) return;
  caretStore.setState({ followed: next });
  if (next && followed && matchMedia(NARROW).matches) store.setState({ panel: 'Code' });
}

/** Seconds. */
const DRIFT = 0.05;

const timeOn = ({ time, playing, at }: Shared['clock'], now: number): number =>
  time + (playing ? (now - at) / 1000 : 0);

/** `last` itself for as long as it still tells the time. */
export function currentClock(last: Shared['clock'] | undefined, now: number): Shared['clock'] {
  const [time, playing] = [currentTime(), store.getState().playing];
  const isRight = last?.playing === playing && Math.abs(timeOn(last, now) - time) <= (playing ? DRIFT : 0);
  return isRight ? last : { time, playing, at: Math.round(now) };
}

export function adoptClock(clock: Shared['clock'], now: number): void {
  const time = timeOn(clock, now);
  // A picture that reads its last frame starts again when time goes back, so a slower instructor is not waited for.
  const isAhead =
    currentSession().timeline.isActive &&
    clock.playing &&
    store.getState().playing &&
    clock.time > 1 &&
    time < currentTime();
  if (!isAhead) setTime(time, clock.playing);
}
