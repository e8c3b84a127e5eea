import { createStore, type StoreApi } from 'zustand/vanilla';
import type { WebStorage } from '../../storage/web-storage';

const KEY = 'space-inlays';

/** Whether the editors label declarations with their spaces. The browser remembers the choice. */
export class InlaySwitch {
  readonly store: StoreApi<{ isOn: boolean }>;

  constructor(private readonly storage: WebStorage) {
    this.store = createStore(() => ({ isOn: storage.read(KEY) !== 'off' }));
  }

  toggle(): void {
    const isOn = !this.store.getState().isOn;
    this.storage.write(KEY, isOn ? null : 'off');
    this.store.setState({ isOn });
  }
}
