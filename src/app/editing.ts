import { Immer } from 'immer';
import type { Edit } from '../project/edits';
import { record, redone, undone } from '../project/history';
import { reguess } from '../scene/guess/settle';
import { store } from './store';

const immer = new Immer({ autoFreeze: false });

/** Keystrokes in one field join one undo step until a pause this long. Milliseconds. */
const TYPING_PAUSE = 1000;

let last: { field: string; at: number } | undefined;
let isDragging = false;

/** Edits that name the same `field` are one undo step for as long as a drag or a run of typing lasts. */
export function edit(change: Edit, field?: string): void {
  const { history } = store.getState();
  const changed = immer.produce(history.present, change);
  if (changed === history.present) return;
  const at = performance.now();
  const merges = last !== undefined && last.field === field && (isDragging || at - last.at < TYPING_PAUSE);
  last = field === undefined ? undefined : { field, at };
  store.setState({
    history: record(history, reguess(history.present, changed), merges && history.past.length > 0),
  });
}

/** Each press and release of the pointer ends the current undo step. */
export function setDragging(isDown: boolean): void {
  isDragging = isDown;
  last = undefined;
}

export function travel(direction: 'undo' | 'redo'): void {
  last = undefined;
  store.setState(({ history }) => ({ history: direction === 'undo' ? undone(history) : redone(history) }));
}
