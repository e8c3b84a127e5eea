import { newId } from '../../base/ids';
import { spacedCode } from '../../live/identity';
import type { SharedState } from '../../live/shared-state';
import type { Contents } from '../../media/asset-store';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { success } from '../../project/outcome';
import type { Project } from '../../project/types';
import { addVersion } from '../../storage/add-version';
import { readProject } from '../documents/reading';
import type { ClassContext } from './context';
import { blobsFrom, keepInLibrary } from './library-copies';

// What a class leaves in a student's library. Nothing here replaces what the student has edited.

/** Saves the instructor's project as it was last seen, with any checkpoints. Returns its id. */
export async function keepClassProject(
  app: ClassContext,
  { room, project }: { room: string; project?: Project },
  contents: Contents,
  checkpoints: SharedState['checkpoints'] = [],
): Promise<string | undefined> {
  const { progress, storage, assets } = app;
  if (!project) return undefined;
  const projectId = await keepInLibrary(app, `class-${room}`, project, contents, {
    remark: `From class ${spacedCode(room)}`,
  });
  for (const [index, { name, at, project: input }] of checkpoints.entries()) {
    const read = await readProject(progress, success(input));
    if (!read.ok) continue;
    const version = {
      id: `${projectId}-${index}`,
      projectId,
      at,
      name,
      contents: [...contentsOf(read.value.project)],
      project: read.value.project,
    };
    await addVersion(storage, version, blobsFrom(assets, read.value.project, contents)).catch(
      () => undefined,
    );
  }
  return projectId;
}

/** Saves the student's typing, if the keyboard was taken back before the last keys reached the instructor's project. */
export async function keepUnsentTyping(app: ClassContext, theirs: Project | undefined): Promise<void> {
  const { store } = app;
  const { history } = store.getState();
  if (!history.past.length || isEqual(history.present, theirs)) return;
  await keepInLibrary(app, newId(), history.present, new Map(), { remark: 'Typed in class' });
  store.notify('The instructor has taken the keyboard back. What you typed is kept in My projects.');
}
