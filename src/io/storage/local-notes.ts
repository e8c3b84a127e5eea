import { requireStorage } from './access';

// Small values in localStorage, which is written at once but may be full or forbidden. Nothing depends on a write.

const PREFIX = 'clipspace.';

function storage(): Storage {
  requireStorage();
  return localStorage;
}

export function readNote(key: string): string | null {
  try {
    return storage().getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/** Null removes the note. Gives whether it worked. */
export function writeNote(key: string, text: string | null): boolean {
  try {
    if (text === null) storage().removeItem(PREFIX + key);
    else storage().setItem(PREFIX + key, text);
    return true;
  } catch {
    return false;
  }
}

export function noteKeys(start: string): string[] {
  try {
    return Object.keys(storage()).flatMap((key) =>
      key.startsWith(PREFIX + start) ? key.slice(PREFIX.length) : [],
    );
  } catch {
    return [];
  }
}
