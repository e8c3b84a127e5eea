import { cleanupOutdatedCaches, precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';

// Keeps every file of the site. A new version waits until no tab runs the old one, whose parts it would remove.

/** Filled in by scripts/offline-plugin.js. */
declare const SITE_FILES: PrecacheEntry[];

/** As much of a service worker's scope as is used. Its own types cannot stand beside the page's. */
declare const self: {
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  registration: { scope: string };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: string,
    listener: (event: MessageEvent & { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
};

cleanupOutdatedCaches();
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
