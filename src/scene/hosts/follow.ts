import type { Project } from '../../project/types';
import { reguess } from '../guess/guesses';
import { withOutputPasses } from './outputs';
import { withHostPasses } from './passes';
import { withSharedCode } from './shared-code';

/**
 * Does what a shader's host would do about an edit, beyond compiling it. `after` has its guesses already, and `before`
 * lacks the programs that are new.
 */
export function followHosts(before: Project, after: Project): Project {
  if (
    before.programs === after.programs &&
    before.includes === after.includes &&
    before.passes === after.passes
  )
    return after;
  const programs = withSharedCode(before.programs, after.programs);
  const shared = programs === after.programs ? after : reguess(after, { ...after, programs });
  return withOutputPasses(before, withHostPasses(before, shared));
}
