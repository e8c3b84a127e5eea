import { changed } from '../project/edits';
import type { BrowserStorage } from './browser-storage';
import { mendedSummary } from './library';

/** How long a deleted project can be brought back. Days. */
export const DAYS_IN_BIN = 30;

/** Moves a project into the bin, or out of it. */
export async function setDeleted(storage: BrowserStorage, id: string, isDeleted: boolean): Promise<void> {
  for (const save of storage.pendingSaves.list())
    if (save.id === id) await storage.pendingSaves.store(save.writer);
  await storage.database.write(['summaries'], async ({ summaries }) => {
    const summary = (await summaries.get(id)) ?? mendedSummary(id);
    await summaries.put(changed(summary, { deletedAt: isDeleted ? Date.now() : undefined }));
  });
}

/** Deletes the assets that nothing stored uses. A tab that can still undo its way back to one has the bytes, and stores them again. */
function dropUnusedContents(storage: BrowserStorage): Promise<void> {
  return storage.database.write(
    ['summaries', 'projects', 'versions', 'contents'],
    async ({ summaries, projects, versions, contents }) => {
      const stored = await contents.getAllKeys();
      if (!stored.length) return;
      const users = [
        ...(await summaries.getAll()),
        ...(await versions.getAll()),
        ...storage.pendingSaves.list(),
      ];
      // What a damaged record uses is not known.
      const isKnown = users.every(({ contents: own = [] }) => Array.isArray(own));
      if (!isKnown || (await projects.count()) > (await summaries.count())) return;
      const used = new Set(users.flatMap(({ contents: own = [] }) => own));
      await Promise.all(
        stored.filter((content) => !used.has(content)).map((content) => contents.delete(content)),
      );
    },
  );
}

/** Deletes for good the expired projects in the bin, or all of them, and then the assets that nothing uses. */
export async function emptyBin(storage: BrowserStorage, what: 'expired' | 'all'): Promise<void> {
  await storage.database.write(
    ['summaries', 'projects', 'versions', 'snapshots', 'thumbnails'],
    async (stores) => {
      for (const { id, savedAt, sentBy, deletedAt } of await stores.summaries.getAll()) {
        const since = deletedAt ?? (sentBy === undefined ? undefined : savedAt);
        const isExpired = typeof since === 'number' && Date.now() - since > DAYS_IN_BIN * 86_400_000;
        if (!isExpired && !(what === 'all' && typeof deletedAt === 'number')) continue;
        const versions = await stores.versions.index('projectId').getAllKeys(id);
        await Promise.all([
          ...[stores.summaries, stores.projects, stores.thumbnails].map((store) => store.delete(id)),
          ...versions.flatMap((version) => [
            stores.versions.delete(version),
            stores.snapshots.delete(version),
          ]),
        ]);
      }
    },
  );
  await dropUnusedContents(storage);
}
