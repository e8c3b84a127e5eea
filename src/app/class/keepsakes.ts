import { newId } from '../../base/ids';
import { spacedCode } from '../../live/identity';
import type { Shared } from '../../live/shared-state';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { success } from '../../project/outcome';
import type { Contents } from '../../storage/asset-store';
import { addVersion } from '../../storage/versions';
import { readProject } from '../documents/reading';
import { notify, store } from '../state/store';
import { blobsFrom, keepInLibrary } from './library-copies';
import { studentStore } from './student-store';

// What a class leaves in a student's library. Nothing here replaces what the student has edited.

/** The instructor's project as it was last seen, with any checkpoints. Gives its id. */
export async function keepClassProject(
  contents: Contents,
  checkpoints: Shared['checkpoints'] = [],
): Promise<string | undefined> {
  const { room, project } = studentStore.getState();
  if (!project) return undefined;
  const projectId = await keepInLibrary(`class-${room}`, project, contents, {
    remark: `From class ${spacedCode(room)}`,
  });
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
  await keepInLibrary(newId(), history.present, new Map(), { remark: 'Typed in class' });
  notify('The instructor has taken the keyboard back. What you typed is kept in My projects.');
}
