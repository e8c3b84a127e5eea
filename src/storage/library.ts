import { isDictionary } from '../project/dictionary';
import { changed } from '../project/edits';
import { slotsOf } from '../project/folder';
import { openDatabase, storageFault, writing, type ProjectSummary } from './database';
import { storeSave, waitingBlob, waitingSaves, type Save } from './saving';

export interface Listed extends ProjectSummary {
  /** Storage has not taken it, so it may end with this tab. */
  isWaiting?: boolean;
}

/** Neither deleted, nor a student's. */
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

async function storedSummaries(): Promise<ProjectSummary[]> {
  const database = await openDatabase();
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

/** Newest first, deleted ones included. With a `fault`, it has only what this tab holds. */
export async function listProjects(): Promise<{ projects: Listed[]; fault?: string }> {
  let fault: string | undefined;
  const stored = await storedSummaries().catch((error) => ((fault = storageFault(error)), []));
  const waiting = waitingSaves().map((save) => ({ ...mended(save.id, save), isWaiting: true }));
  const byId = new Map<string, Listed>(
    [...stored, ...waiting.reverse()].map((listed) => [listed.id, listed]),
  );
  return { projects: [...byId.values()].sort((a, b) => b.savedAt - a.savedAt), fault };
}

/** With the `basis` that further edits start from. Rejects when storage fails. */
export async function loadProject(id: string): Promise<Save | undefined> {
  const waiting = waitingSaves().find((save) => save.id === id);
  if (waiting) return waiting;
  const transaction = (await openDatabase()).transaction(['summaries', 'projects']);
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

export async function loadContent(content: string): Promise<Blob | undefined> {
  return waitingBlob(content) ?? (await openDatabase()).get('contents', content);
}

/** Moves a project into the bin, or out of it. */
export async function setDeleted(id: string, isDeleted: boolean): Promise<void> {
  for (const save of waitingSaves()) if (save.id === id) await storeSave(save.writer);
  await writing(['summaries'], async ({ summaries }) => {
    const summary = (await summaries.get(id)) ?? mended(id);
    await summaries.put(changed(summary, { deletedAt: isDeleted ? Date.now() : undefined }));
  });
}

/** A tab that can still undo its way back to an asset has the bytes, and stores them again. */
function dropUnusedContents(): Promise<void> {
  return writing(
    ['summaries', 'projects', 'versions', 'contents'],
    async ({ summaries, projects, versions, contents }) => {
      const stored = await contents.getAllKeys();
      if (!stored.length) return;
      const users = [...(await summaries.getAll()), ...(await versions.getAll()), ...waitingSaves()];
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

/** Deletes for good what has had its time, or all that is in the bin, and then the assets that nothing uses. */
export async function emptyBin(what: 'expired' | 'all'): Promise<void> {
  await writing(['summaries', 'projects', 'versions', 'snapshots', 'thumbnails'], async (stores) => {
    for (const { id, savedAt, sentBy, deletedAt } of await stores.summaries.getAll()) {
      const since = deletedAt ?? (sentBy === undefined ? undefined : savedAt);
      const isExpired = typeof since === 'number' && Date.now() - since > DAYS_IN_BIN * 86_400_000;
      if (!isExpired && !(what === 'all' && typeof deletedAt === 'number')) continue;
      const versions = await stores.versions.index('projectId').getAllKeys(id);
      await Promise.all([
        ...[stores.summaries, stores.projects, stores.thumbnails].map((store) => store.delete(id)),
        ...versions.flatMap((version) => [stores.versions.delete(version), stores.snapshots.delete(version)]),
      ]);
    }
  });
  await dropUnusedContents();
}

/** Draws it only if none is stored of this save. It works without storage. */
export async function thumbnailOf(
  { id, savedAt }: Pick<ProjectSummary, 'id' | 'savedAt'>,
  draw: () => Promise<ImageData | undefined>,
): Promise<ImageData | undefined> {
  const database = await openDatabase().catch(() => undefined);
  const stored = await database?.get('thumbnails', id).catch(() => undefined);
  if (stored?.savedAt === savedAt && stored.image instanceof ImageData) return stored.image;
  const image = await draw();
  if (image) await database?.put('thumbnails', { savedAt, image }, id).catch(() => undefined);
  return image;
}

/** The ids of the stored projects that have every word in their title, their notes or their code. */
export async function searchProjects(
  projects: readonly Listed[],
  words: readonly string[],
): Promise<Set<string>> {
  const found = new Set<string>();
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  for (const { id, title } of projects) {
    const project = has(title) ? undefined : (await loadProject(id).catch(() => undefined))?.project;
    const texts = isDictionary(project) ? slotsOf(project).map(({ holder, key }) => holder[key]) : [];
    if (has([title, ...texts.filter((text) => typeof text === 'string')].join('\n'))) found.add(id);
  }
  return found;
}
