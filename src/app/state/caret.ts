import { createStore } from 'zustand/vanilla';
import { isEqual } from '../../project/equality';
import type { ReadOnlyStore } from './read-only-store';

/** `from` and `to` are lines and columns, with the caret at `to`. `top` is the first line in sight. */
export interface Caret {
  /** The `textKey` of the text that the caret is in. */
  text: string;
  from: [number, number];
  to: [number, number];
  top: number;
  /** The caret is in sight on its own screen, so a smaller screen should scroll to it. */
  isInSight?: boolean;
}

/** Returns the first and the last line of a selection, or the caret's line twice. */
export function selectedLines({ from, to }: Caret): [first: number, last: number] {
  const [[first], [end, column]] = [from, to].sort((a, b) => a[0] - b[0]);
  return [first, end > first && column === 1 ? end - 1 : end];
}

interface CaretState {
  /** The caret of the editor that last had the focus. */
  own?: Caret;
  /** The caret of whoever is typing for the class. */
  followed?: Caret;
}

/** Carets are kept apart from the main store, where every change asks for a frame. */
export class Carets {
  private readonly state = createStore<CaretState>(() => ({}));
  readonly store: ReadOnlyStore<CaretState> = this.state;

  setOwn(own: Caret): void {
    if (!isEqual(own, this.state.getState().own)) this.state.setState({ own });
  }

  follow(followed: Caret | undefined): void {
    if (!isEqual(followed, this.state.getState().followed)) this.state.setState({ followed });
  }
}
