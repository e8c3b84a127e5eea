import { fileAssets } from '../../project/assets';
import { success, type Outcome } from '../../project/outcome';
import { restoreProject } from '../../project/restore';
import type { Project } from '../../project/types';
import { withGuesses } from '../../scene/guess/settle';
import type { Contents } from '../../storage/asset-store';
import { withProgress } from '../state/progress';

export interface ReadProject {
  project: Project;
  contents: Contents;
}

/** Any value as a project, with its assets' bytes apart from it. */
export async function readProject(input: Outcome<unknown>): Promise<Outcome<ReadProject>> {
  const restored = input.ok ? restoreProject(input.value) : input;
  if (!restored.ok) return restored;
  const taken = fileAssets(restored.value).some(([, { data }]) => data !== undefined)
    ? await withProgress(async (work) =>
        (await import('../../media/intake')).takeAssetsOut(restored.value, work),
      )
    : success({ project: restored.value, contents: new Map() });
  return taken.ok ? success({ ...taken.value, project: withGuesses(taken.value.project) }) : taken;
}
