import type { BrowserStorage } from './browser-storage';
import { writeWithContents, type Blobs } from './contents';
import type { VersionSummary } from './database';
import { outdatedVersions } from './thinning';

export interface Version extends VersionSummary {
  project: unknown;
}

/** Replaces any version with the same id. */
export function addVersion(
  storage: BrowserStorage,
  { project, ...summary }: Version,
  blobs: Blobs = new Map(),
): Promise<void> {
  return writeWithContents(
    storage.database,
    ['versions', 'snapshots'],
    blobs,
    async ({ versions, snapshots }) => {
      await Promise.all([versions.put(summary), snapshots.put(project, summary.id)]);
      const outdated = outdatedVersions(
        await versions.index('projectId').getAll(summary.projectId),
        Date.now(),
      );
      await Promise.all(outdated.flatMap(({ id }) => [versions.delete(id), snapshots.delete(id)]));
    },
  );
}
