import { isDictionary } from '../project/dictionary';
import { changed } from '../project/edits';
import { slotsOf } from '../project/folder';
import type { BrowserStorage } from './browser-storage';
import { storageFault, type ProjectSummary } from './database';
import type { Save } from './pending-saves';

export interface Listed extends ProjectSummary {
  /** The database has not taken the project, so it may be lost when this tab closes. */
  isWaiting?: boolean;
}

/** Returns true for a project that is neither deleted nor sent by a student. */
export const isOwn = ({ deletedAt, sentBy }: ProjectSummary): boolean => !deletedAt && sentBy === undefined;

/** How long a deleted project can be brought back. Days. */
export const DAYS_IN_BIN = 30;

/** A damaged summary, or none, must not hide the project or stop the list. */
function mended(id: string, summary: Partial<ProjectSummary> = {}): ProjectSummary {
  const { title, savedAt, writer, contents, remark, deletedAt, sentBy } = summary;
  const isTime = (at: unknown): at is number =>
    typeof at === 'number' && !Number.isNaN(new Date(at).getTime());
  return {
    id,
    title: typeof title === 'string' ? title : 'Damaged record',
    savedAt: isTime(savedAt) ? savedAt : 0,
    writer: String(writer),
    contents: Array.isArray(contents) ? contents : [],
    ...(typeof remark === 'string' && { remark }),
    ...(typeof sentBy === 'string' && { sentBy }),
    ...(isTime(deletedAt) && { deletedAt }),
  };
}

async function storedSummaries(storage: BrowserStorage): Promise<ProjectSummary[]> {
  const database = await storage.database.open();
  const ids = new Set([
    ...(await database.getAllKeys('summaries')),
    ...(await database.getAllKeys('projects')),
  ]);
  const summary = (id: string): Promise<ProjectSummary> =>
    database
      .get('summaries', id)
      .catch(() => undefined)
      .then((stored) => mended(id, stored));
  return Promise.all([...ids].map(summary));
}

/** Lists the newest first, deleted ones included. With a `fault`, the list has only this tab's pending saves. */
export async function listProjects(storage: BrowserStorage): Promise<{ projects: Listed[]; fault?: string }> {
  let fault: string | undefined;
  const stored = await storedSummaries(storage).catch((error) => ((fault = storageFault(error)), []));
  const waiting = storage.pendingSaves.list().map((save) => ({ ...mended(save.id, save), isWaiting: true }));
  const byId = new Map<string, Listed>(
    [...stored, ...waiting.reverse()].map((listed) => [listed.id, listed]),
  );
  return { projects: [...byId.values()].sort((a, b) => b.savedAt - a.savedAt), fault };
}

/** Returns the save with the `basis` that further edits start from. Rejects when storage fails. */
export async function loadProject(storage: BrowserStorage, id: string): Promise<Save | undefined> {
  const waiting = storage.pendingSaves.list().find((save) => save.id === id);
  if (waiting) return waiting;
  const transaction = (await storage.database.open()).transaction(['summaries', 'projects']);
  const [summary, project] = await Promise.all([
    transaction.objectStore('summaries').get(id),
    transaction.objectStore('projects').get(id),
  ]);
  if (summary === undefined && project === undefined) return undefined;
  return {
    ...mended(id, summary),
    project,
    basis: summary ? { writer: summary.writer, savedAt: summary.savedAt } : null,
  };
}

export async function loadContent(storage: BrowserStorage, content: string): Promise<Blob | undefined> {
  return storage.pendingSaves.blobOf(content) ?? (await storage.database.open()).get('contents', content);
}

/** Moves a project into the bin, or out of it. */
export async function setDeleted(storage: BrowserStorage, id: string, isDeleted: boolean): Promise<void> {
  for (const save of storage.pendingSaves.list())
    if (save.id === id) await storage.pendingSaves.store(save.writer);
  await storage.database.write(['summaries'], async ({ summaries }) => {
    const summary = (await summaries.get(id)) ?? mended(id);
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

/** Returns the stored thumbnail of this save, or else draws one. It works without storage too. */
export async function thumbnailOf(
  storage: BrowserStorage,
  { id, savedAt }: Pick<ProjectSummary, 'id' | 'savedAt'>,
  draw: () => Promise<ImageData | undefined>,
): Promise<ImageData | undefined> {
  const database = await storage.database.open().catch(() => undefined);
  const stored = await database?.get('thumbnails', id).catch(() => undefined);
  if (stored?.savedAt === savedAt && stored.image instanceof ImageData) return stored.image;
  const image = await draw();
  if (image) await database?.put('thumbnails', { savedAt, image }, id).catch(() => undefined);
  return image;
}

/** Returns the ids of the stored projects that have every word in their title, their notes or their code. */
export async function searchProjects(
  storage: BrowserStorage,
  projects: readonly Listed[],
  words: readonly string[],
): Promise<Set<string>> {
  const found = new Set<string>();
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  for (const { id, title } of projects) {
    const project = has(title) ? undefined : (await loadProject(storage, id).catch(() => undefined))?.project;
    const texts = isDictionary(project) ? slotsOf(project).map(({ holder, key }) => holder[key]) : [];
    if (has([title, ...texts.filter((text) => typeof text === 'string')].join('\n'))) found.add(id);
  }
  return found;
}
