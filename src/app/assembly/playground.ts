import { lazy } from '../../base/lazy';
import { createStorage } from '../../storage/browser-storage';
import { Documents } from '../documents/documents';
import type { App } from './app';
import { createViewer, type Viewer } from './viewer';

/** The app's own page. Only the viewer and the documents come before the first picture. */
export interface Playground {
  viewer: Viewer;
  documents: Documents;
  loadApp: () => Promise<App>;
}

export function createPlayground(): Playground {
  const viewer = createViewer(createStorage(window));
  const loadApp = lazy(async () => (await import('./app')).createApp(viewer, documents));
  const documents: Documents = new Documents(viewer, {
    class: async (code) => (await (await loadApp()).loadStudent()).join(code),
    folder: async () => (await import('../documents/folder-feed')).followFolder({ ...viewer, documents }),
  });
  return { viewer, documents, loadApp };
}
