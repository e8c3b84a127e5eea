import { isDictionary, type Dictionary } from '../project/dictionary';
import { parseJson } from '../project/json';

const PREFIX = 'clipspace.';

/** A value whose key starts with this belongs to one tab, and lasts through that tab's reloads. */
export const PER_TAB = 'tab.';

/** Small values in localStorage and sessionStorage. They are written at once, but storage may be full or forbidden. */
export class WebStorage {
  /** Without a host, as in an embed, nothing is stored. */
  constructor(private readonly host?: Pick<Window, 'localStorage' | 'sessionStorage'>) {}

  read(key: string): string | null {
    return this.using(key, (storage) => storage.getItem(PREFIX + key)) ?? null;
  }

  /** Returns an empty object for a value that is missing or damaged. */
  readJson(key: string): Dictionary<unknown> {
    const parsed = parseJson(this.read(key) ?? '');
    return parsed.ok && isDictionary(parsed.value) ? parsed.value : {};
  }

  /** Null removes the value. Returns true if the write worked. */
  write(key: string, text: string | null): boolean {
    const write = (storage: Storage): boolean => {
      if (text === null) storage.removeItem(PREFIX + key);
      else storage.setItem(PREFIX + key, text);
      return true;
    };
    return this.using(key, write) ?? false;
  }

  keysStartingWith(start: string): string[] {
    return (this.using(start, Object.keys) ?? []).flatMap((key) =>
      key.startsWith(PREFIX + start) ? key.slice(PREFIX.length) : [],
    );
  }

  /** Returns undefined if the browser refuses. Even reading `localStorage` can throw. */
  private using<T>(key: string, use: (storage: Storage) => T): T | undefined {
    try {
      return this.host && use(key.startsWith(PER_TAB) ? this.host.sessionStorage : this.host.localStorage);
    } catch {
      return undefined;
    }
  }
}
