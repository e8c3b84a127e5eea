import { restoreProject } from '../../project/restore';
import { FORMAT_VERSION, type Program, type Project } from '../../project/types';
import { withGuesses } from '../../scene/guess/guesses';

export function blankProject(main: Partial<Program> = {}, includes?: Project['includes']): Project {
  const restored = restoreProject({
    type: 'clipspace',
    version: FORMAT_VERSION,
    programs: { main },
    includes,
  });
  if (!restored.ok) throw new Error(restored.message);
  return withGuesses(restored.value);
}
