import { lazy } from '../../base/lazy';
import { createStorage } from '../../storage/browser-storage';
import { Documents } from '../documents/documents';
import type { App } from './app';
import { createCore, type Core } from './core';

/** The app's own page. Only the core and the documents come before the first picture. */
export interface Playground {
  core: Core;
  documents: Documents;
  loadApp: () => Promise<App>;
}

export function createPlayground(): Playground {
  const core = createCore(createStorage(window));
  const loadApp = lazy(async () => (await import('./app')).createApp(core, documents));
  const documents: Documents = new Documents(core, {
    class: async (code) => {
      // The student's code is fetched beside the app's, and not after it.
      const [app] = await Promise.all([loadApp(), import('../class/student')]);
      return (await app.loadStudent()).join(code);
    },
    folder: async () => (await import('../documents/folder-feed')).followFolder({ ...core, documents }),
  });
  return { core, documents, loadApp };
}
