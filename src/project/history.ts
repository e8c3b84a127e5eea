/** An undo history. Its values share structure, so a long history of a large project stays small. */
export interface History<T> {
  past: readonly T[];
  present: T;
  future: readonly T[];
}

const MAX_UNDO_STEPS = 1000;

export function startHistory<T>(present: T): History<T> {
  return { past: [], present, future: [] };
}

/** Adds a new present value. With `merge`, the change joins the last undo step. */
export function record<T>({ past, present }: History<T>, next: T, merge: boolean): History<T> {
  return { past: merge ? past : [...past.slice(1 - MAX_UNDO_STEPS), present], present: next, future: [] };
}

export function undone<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  return past.length
    ? { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] }
    : history;
}

export function redone<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  return future.length ? { past: [...past, present], present: future[0], future: future.slice(1) } : history;
}
