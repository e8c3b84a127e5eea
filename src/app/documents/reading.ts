import { hasBothStages } from '../../glsl/both-stages';
import type { Contents } from '../../media/asset-store';
import { fileAssets } from '../../project/assets';
import { success, type Outcome } from '../../project/outcome';
import { restoreProject } from '../../project/restore';
import type { Program, Project } from '../../project/types';
import { withGuesses } from '../../scene/guess/guesses';
import type { Progress } from '../state/progress';

export interface LoadedProject {
  project: Project;
  contents: Contents;
}

/** Matches code that may need chunks, passes or macros from its host. The code that sets those up is fetched for it. */
const ASKS_HOST: RegExp = /BUFFER_\d|PLATFORM_|#\s*(iChannel|include\s*<)/;

const mayHaveOutputs = ({ fragment = '' }: Program): boolean =>
  /gl_FragData|\bout\s[\w ]{1,80}\[|\bout\s[\w ,]{1,80};(?=[^{]*\bout\s)|\bout\s+vec4\s+\w+\s*,[^()]*;/.test(
    fragment,
  );

function asksHost({ programs, includes = {}, exercise }: Project): boolean {
  const texts = Object.values(programs).flatMap(({ vertex = '', fragment = '' }) => [vertex, fragment]);
  return (
    [...texts, ...Object.values(includes)].some((text) => ASKS_HOST.test(text) || hasBothStages(text)) ||
    Object.values(programs).some(mayHaveOutputs) ||
    (exercise !== undefined && asksHost(exercise.target))
  );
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
  const guessed = withGuesses(taken.value.project);
  const hosts = asksHost(guessed) && (await import('../../scene/hosts/opening').catch(() => undefined));
  const project = hosts ? await hosts.setUpHosts(taken.value.project, guessed) : guessed;
  const { exercise } = project;
  const inputs =
    exercise &&
    !exercise.givenUniforms &&
    (await import('../../explain/exercise-inputs').catch(() => undefined));
  return success({ ...taken.value, project: inputs ? inputs.withUniformInputs(project) : project });
}
