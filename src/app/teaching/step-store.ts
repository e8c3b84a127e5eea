import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Project } from '../../project/types';

interface Step {
  document: object;
  /** Of the checkpoint that was last shown. */
  id: string;
  label: string;
  /** The project as it was before the first step. */
  start: Project;
}

export const stepStore: StoreApi<{ step?: Step }> = createStore(() => ({}));
