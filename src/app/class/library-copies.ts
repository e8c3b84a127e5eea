import type { AssetStore, Contents } from '../../media/asset-store';
import { contentsOf } from '../../project/assets';
import type { Project } from '../../project/types';
import type { Blobs } from '../../storage/contents';
import type { Save } from '../../storage/pending-saves';
import type { ClassContext } from './context';

/** Saves a project that is not open. Returns the id that it is stored under. */
export async function keepInLibrary(
  { storage, assets }: ClassContext,
  id: string,
  project: Project,
  contents: Contents,
  origin: Pick<Save, 'remark' | 'sentBy'>,
): Promise<string> {
  const save = {
    id,
    title: project.title,
    savedAt: Date.now(),
    writer: id,
    basis: null,
    ...origin,
    contents: [...contentsOf(project)],
    project,
  };
  storage.pendingSaves.hold(save, blobsFrom(assets, project, contents));
  // With storage full the save waits in this tab, and the library says so.
  return (await storage.pendingSaves.store(id).catch(() => undefined)) ?? id;
}

export function blobsFrom(assets: AssetStore, project: Project, contents: Contents): Blobs {
  const own = [...contents].filter(([content]) => contentsOf(project).has(content));
  return new Map([
    ...own.map(([content, bytes]) => [content, new Blob([bytes])] as const),
    ...assets.blobsOf(project),
  ]);
}
