import { createStore, type StoreApi } from 'zustand/vanilla';
import { readTheme, writeTheme, type Theme } from '../../storage/theme';
import type { WebStorage } from '../../storage/web-storage';

/** The theme that the user has chosen. The browser remembers it. */
export class ThemeSwitch {
  readonly store: StoreApi<{ theme: Theme }>;

  constructor(private readonly storage: WebStorage) {
    this.store = createStore(() => ({ theme: readTheme(storage) }));
  }

  choose(theme: Theme): void {
    writeTheme(this.storage, theme);
    this.store.setState({ theme });
  }
}
