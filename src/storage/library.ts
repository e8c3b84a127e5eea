import type { BrowserStorage } from './browser-storage';
import { readContent } from './contents';
import { storageFault, type ProjectSummary } from './database';
import type { Save } from './pending-saves';

export interface Listed extends ProjectSummary {
  /** The database has not taken the project, so it may be lost when this tab closes. */
  isWaiting?: boolean;
}

/** Returns true for a project that is neither deleted nor sent by a student. */
export const isOwn = ({ deletedAt, sentBy }: ProjectSummary): boolean => !deletedAt && sentBy === undefined;

/** Returns a valid summary from a damaged or missing one, so that the project is still listed. */
export function mendedSummary(id: string, summary: Partial<ProjectSummary> = {}): ProjectSummary {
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
      .then((stored) => mendedSummary(id, stored));
  return Promise.all([...ids].map(summary));
}

/** Lists the newest first, deleted ones included. With a `fault`, the list has only this tab's pending saves. */
export async function listProjects(storage: BrowserStorage): Promise<{ projects: Listed[]; fault?: string }> {
  let fault: string | undefined;
  const stored = await storedSummaries(storage).catch((error) => ((fault = storageFault(error)), []));
  const waiting = storage.pendingSaves
    .list()
    .map((save) => ({ ...mendedSummary(save.id, save), isWaiting: true }));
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
    ...mendedSummary(id, summary),
    project,
    basis: summary ? { writer: summary.writer, savedAt: summary.savedAt } : null,
  };
}

export async function loadContent(storage: BrowserStorage, content: string): Promise<Blob | undefined> {
  return storage.pendingSaves.blobOf(content) ?? readContent(storage.database, content);
}
