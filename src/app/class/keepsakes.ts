import { blobsOf, type Contents } from '../../io/assets/contents';
import { newId } from '../../io/ids';
import { holdSave, storeSave, type Blobs } from '../../io/storage/saving';
import { addVersion } from '../../io/storage/versions';
import { spacedCode } from '../../live/identity';
import type { Shared } from '../../live/shared-state';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { success } from '../../project/outcome';
import type { Project } from '../../project/types';
import { readProject } from '../documents/reading';
import { notify, store } from '../state/store';
import { studentStore } from './student-store';

// What a class leaves in a student's library. Nothing here replaces what the student has edited.

async function keep(id: string, project: Project, remark: string, contents: Contents): Promise<string> {
  const save = {
    id,
    title: project.title,
    savedAt: Date.now(),
    writer: id,
    basis: null,
    remark,
    contents: [...contentsOf(project)],
    project,
  };
  holdSave(save, blobsFrom(project, contents));
  // With storage full it waits in this tab, and the library says so.
  return (await storeSave(id).catch(() => undefined)) ?? id;
}

function blobsFrom(project: Project, contents: Contents): Blobs {
  const own = [...contents].filter(([content]) => contentsOf(project).has(content));
  return new Map([
    ...own.map(([content, bytes]) => [content, new Blob([bytes])] as const),
    ...blobsOf(project),
  ]);
}

/** The instructor's project as it was last seen, with any checkpoints. Gives its id. */
export async function keepClassProject(
  contents: Contents,
  checkpoints: Shared['checkpoints'] = [],
): Promise<string | undefined> {
  const { room, project } = studentStore.getState();
  if (!project) return undefined;
  const projectId = await keep(`class-${room}`, project, `From class ${spacedCode(room)}`, contents);
  for (const [index, { name, at, project: input }] of checkpoints.entries()) {
    const read = await readProject(success(input));
    if (!read.ok) continue;
    const version = {
      id: `${projectId}-${index}`,
      projectId,
      at,
      name,
      contents: [...contentsOf(read.value.project)],
      project: read.value.project,
    };
    await addVersion(version, blobsFrom(read.value.project, contents)).catch(() => undefined);
  }
  return projectId;
}

/** When the keyboard is taken back before the last keys have arrived. */
export async function keepUnsentTyping(): Promise<void> {
  const { history } = store.getState();
  const theirs = studentStore.getState().project;
  if (!history.past.length || isEqual(history.present, theirs)) return;
  await keep(newId(), history.present, 'Typed in class', new Map());
  notify('The instructor has taken the keyboard back. What you typed is kept in My projects.');
}
