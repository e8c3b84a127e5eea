import { contentsOf } from '../../project/assets';
import type { Project } from '../../project/types';
import { blobsOf, type Contents } from '../../storage/asset-store';
import { holdSave, storeSave, type Blobs, type Save } from '../../storage/saving';

/** Saves a project that is not open. Gives the id that it is stored under. */
export async function keepInLibrary(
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
  holdSave(save, blobsFrom(project, contents));
  // With storage full it waits in this tab, and the library says so.
  return (await storeSave(id).catch(() => undefined)) ?? id;
}

export function blobsFrom(project: Project, contents: Contents): Blobs {
  const own = [...contents].filter(([content]) => contentsOf(project).has(content));
  return new Map([
    ...own.map(([content, bytes]) => [content, new Blob([bytes])] as const),
    ...blobsOf(project),
  ]);
}
