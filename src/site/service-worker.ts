import { precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';

// Caches every file of the site. A new version waits until no tab runs the old one, because it deletes the old
// version's files.

/** Filled in by scripts/offline-plugin.js. */
declare const SITE_FILES: PrecacheEntry[];

/**
 * The part of a service worker's global scope that is used. TypeScript's types for it conflict with those of the DOM.
 */
declare const self: {
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  registration: { scope: string };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: string,
    listener: (event: MessageEvent & { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
};

// Workbox's `cleanupOutdatedCaches` is not called: it would delete the cache of any site in a folder below this one.
precacheAndRoute(SITE_FILES, { ignoreURLParametersMatching: [/./] });

self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('message', (event) => {
  const takeOver = async (): Promise<void> => {
    const pages = await self.clients.matchAll({ includeUncontrolled: true });
    if (pages.filter(({ url }) => url.startsWith(self.registration.scope)).length > 1)
      event.source?.postMessage('other-tabs');
    else await self.skipWaiting();
  };
  if (event.data === 'take-over') event.waitUntil(takeOver());
});
