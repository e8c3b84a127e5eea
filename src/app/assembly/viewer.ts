import { withEdits, type Store } from '../state/store';
import { createCore, type Core } from './core';

/** All that it takes to show a project and to move its camera and sliders: enough for an embed and an exported page. */
export interface Viewer extends Core {
  store: Store;
}

export function createViewer(core: Core = createCore()): Viewer {
  return { ...core, store: withEdits(core.store) };
}
