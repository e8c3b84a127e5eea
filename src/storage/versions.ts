import { changed } from '../project/edits';
import { openDatabase, writing, type VersionSummary } from './database';
import { putBlobs, type Blobs } from './saving';
import { outdatedVersions } from './thinning';

export interface Version extends VersionSummary {
  project: unknown;
}

/** Replaces one with the same id. */
export function addVersion({ project, ...summary }: Version, blobs: Blobs = new Map()): Promise<void> {
  return writing(['versions', 'snapshots', 'contents'], async ({ versions, snapshots, contents }) => {
    await putBlobs(contents, blobs);
    await Promise.all([versions.put(summary), snapshots.put(project, summary.id)]);
    const outdated = outdatedVersions(
      await versions.index('projectId').getAll(summary.projectId),
      Date.now(),
    );
    await Promise.all(outdated.flatMap(({ id }) => [versions.delete(id), snapshots.delete(id)]));
  });
}

/** Oldest first. */
export async function listVersions(projectId: string): Promise<VersionSummary[]> {
  const all = await (await openDatabase()).getAllFromIndex('versions', 'projectId', projectId);
  return all
    .map(({ at, name, ...version }) => ({
      ...version,
      at: Number(at) || 0,
      ...(typeof name === 'string' && { name }),
    }))
    .sort((a, b) => a.at - b.at);
}

/** Undefined where the record cannot be read. */
export async function loadSnapshot(id: string): Promise<unknown> {
  return (await openDatabase()).get('snapshots', id).catch(() => undefined);
}

/** Without a name it is an automatic version again. */
export function nameVersion(version: VersionSummary, name: string | undefined): Promise<unknown> {
  return writing(['versions'], ({ versions }) => versions.put(changed(version, { name })));
}

/** Versions are ordered by their times, so the two trade those. */
export function swapVersions(a: VersionSummary, b: VersionSummary): Promise<unknown> {
  return writing(['versions'], ({ versions }) =>
    Promise.all([versions.put({ ...a, at: b.at }), versions.put({ ...b, at: a.at })]),
  );
}

export async function loadVersions(
  projectId: string,
  isWanted: (version: VersionSummary) => boolean = () => true,
): Promise<Version[]> {
  const summaries = (await listVersions(projectId)).filter(isWanted);
  return Promise.all(
    summaries.map(async (summary) => ({ ...summary, project: await loadSnapshot(summary.id) })),
  );
}

export const loadCheckpoints = (projectId: string): Promise<Version[]> =>
  loadVersions(projectId, ({ name }) => name !== undefined);
