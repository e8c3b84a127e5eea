import type { Contents } from '../../media/asset-store';
import { fileAssets } from '../../project/assets';
import { success, type Outcome } from '../../project/outcome';
import { restoreProject } from '../../project/restore';
import type { Project } from '../../project/types';
import { withGuesses } from '../../scene/guess/guesses';
import type { Progress } from '../state/progress';

export interface LoadedProject {
  project: Project;
  contents: Contents;
}

/** Restores any value as a project, and takes its assets' bytes out of it. */
export async function readProject(
  progress: Progress,
  input: Outcome<unknown>,
): Promise<Outcome<LoadedProject>> {
  const restored = input.ok ? restoreProject(input.value) : input;
  if (!restored.ok) return restored;
  const taken = fileAssets(restored.value).some(([, { data }]) => data !== undefined)
    ? await progress.run(async (work) =>
        (await import('../../media/intake')).takeAssetsOut(restored.value, work),
      )
    : success({ project: restored.value, contents: new Map() });
  if (!taken.ok) return taken;
  const project = withGuesses(taken.value.project);
  const { exercise } = project;
  const inputs =
    exercise &&
    !exercise.givenUniforms &&
    (await import('../../explain/exercise-inputs').catch(() => undefined));
  return success({ ...taken.value, project: inputs ? inputs.withUniformInputs(project) : project });
}
