import type { BrowserStorage } from './browser-storage';
import type { VersionSummary } from './database';
import { putBlobs, type Blobs } from './pending-saves';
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
  return storage.database.write(
    ['versions', 'snapshots', 'contents'],
    async ({ versions, snapshots, contents }) => {
      await putBlobs(contents, blobs);
      await Promise.all([versions.put(summary), snapshots.put(project, summary.id)]);
      const outdated = outdatedVersions(
        await versions.index('projectId').getAll(summary.projectId),
        Date.now(),
      );
      await Promise.all(outdated.flatMap(({ id }) => [versions.delete(id), snapshots.delete(id)]));
    },
  );
}
