import { isDictionary, type Dictionary } from '../project/dictionary';
import { parseJson } from '../project/json';
import { requireStorage } from './access';

// Small values in localStorage, which is written at once but may be full or forbidden. Nothing depends on a write.

const PREFIX = 'clipspace.';

/** A note whose key starts with this belongs to one tab, and lasts through its reloads. */
export const OF_TAB = 'tab.';

function storage(key: string): Storage {
  requireStorage();
  return key.startsWith(OF_TAB) ? sessionStorage : localStorage;
}

export function readNote(key: string): string | null {
  try {
    return storage(key).getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/** Null removes the note. Gives whether it worked. */
export function writeNote(key: string, text: string | null): boolean {
  try {
    if (text === null) storage(key).removeItem(PREFIX + key);
    else storage(key).setItem(PREFIX + key, text);
    return true;
  } catch {
    return false;
  }
}

export function noteKeys(start: string): string[] {
  try {
    return Object.keys(storage(start)).flatMap((key) =>
      key.startsWith(PREFIX + start) ? key.slice(PREFIX.length) : [],
    );
  } catch {
    return [];
  }
}

/** Empty for a note that is missing or damaged. */
export function readJsonNote(key: string): Dictionary<unknown> {
  const parsed = parseJson(readNote(key) ?? '');
  return parsed.ok && isDictionary(parsed.value) ? parsed.value : {};
}
