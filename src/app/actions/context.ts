import type { Preview } from '../drawing/preview';
import type { Store } from '../state/store';

/** What the actions in this folder are handed. */
export interface ActionContext {
  store: Store;
  preview: Preview;
}
