import { changed } from '../project/edits';
import type { Version } from './add-version';
import type { BrowserStorage } from './browser-storage';
import type { VersionSummary } from './database';

/** Oldest first. */
export async function listVersions(storage: BrowserStorage, projectId: string): Promise<VersionSummary[]> {
  const all = await (await storage.database.open()).getAllFromIndex('versions', 'projectId', projectId);
  return all
    .map(({ at, name, ...version }) => ({
      ...version,
      at: Number(at) || 0,
      ...(typeof name === 'string' && { name }),
    }))
    .sort((a, b) => a.at - b.at);
}

/** Returns undefined where the record cannot be read. */
export async function loadSnapshot(storage: BrowserStorage, id: string): Promise<unknown> {
  return (await storage.database.open()).get('snapshots', id).catch(() => undefined);
}

/** Without a name, a checkpoint becomes an automatic version again. */
export function nameVersion(
  storage: BrowserStorage,
  version: VersionSummary,
  name: string | undefined,
): Promise<unknown> {
  return storage.database.write(['versions'], ({ versions }) => versions.put(changed(version, { name })));
}

/** Versions are ordered by their times, so the two trade their times. */
export function swapVersions(
  storage: BrowserStorage,
  a: VersionSummary,
  b: VersionSummary,
): Promise<unknown> {
  return storage.database.write(['versions'], ({ versions }) =>
    Promise.all([versions.put({ ...a, at: b.at }), versions.put({ ...b, at: a.at })]),
  );
}

export async function loadVersions(
  storage: BrowserStorage,
  projectId: string,
  isWanted: (version: VersionSummary) => boolean = () => true,
): Promise<Version[]> {
  const summaries = (await listVersions(storage, projectId)).filter(isWanted);
  return Promise.all(
    summaries.map(async (summary) => ({ ...summary, project: await loadSnapshot(storage, summary.id) })),
  );
}

export const loadCheckpoints = (storage: BrowserStorage, projectId: string): Promise<Version[]> =>
  loadVersions(storage, projectId, ({ name }) => name !== undefined);
