/** The result of something that users' input can make fail. The message names the cause. */
export type Outcome<T> = { ok: true; value: T } | { ok: false; message: string };

export const success = <T>(value: T): Outcome<T> => ({ ok: true, value });
export const failure = (message: string): Outcome<never> => ({ ok: false, message });
