import { createStore, type StoreApi } from 'zustand/vanilla';

interface Step {
  document: object;
  /** Of the checkpoint that was last shown. */
  id: string;
  label: string;
}

export const stepStore: StoreApi<{ step?: Step }> = createStore(() => ({}));
