// How the row of keys reaches an editor without loading Monaco itself.

/** Text to type, or the number of characters to move the caret by. */
export type Key = string | 1 | -1;

const EVENT = 'screen-key';

export const sendToEditor = (field: Element, key: Key): boolean =>
  field.dispatchEvent(new CustomEvent(EVENT, { bubbles: true, detail: key }));

export const listenForKeys = (host: HTMLElement, press: (key: Key) => void, signal: AbortSignal): void =>
  host.addEventListener(EVENT, (event) => press((event as CustomEvent<Key>).detail), { signal });
