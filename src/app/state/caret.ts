import { createStore, type StoreApi } from 'zustand/vanilla';

/** `from` and `to` are lines and columns, with the caret at `to`. `top` is the first line in sight. */
export interface Caret {
  /** A `textKey`. */
  text: string;
  from: [number, number];
  to: [number, number];
  top: number;
  /** The caret is in sight on its own screen, and so is to be on a smaller one. */
  isInSight?: boolean;
}

interface Carets {
  /** In the editor that last had the focus. */
  own?: Caret;
  /** That of whoever is typing for the class. */
  followed?: Caret;
}

/** Kept apart from the main store, where every change asks for a frame. */
export const caretStore: StoreApi<Carets> = createStore<Carets>(() => ({}));
