import { unknownNameIn } from '../expression/evaluate';
import type { Problem } from '../project/problem';
import type { Project } from '../project/types';
import { addSlider, variableNameFault } from '../project/variable-edits';
import { withoutFixes, type Finding } from './finding';

/** A problem in a field of the project. A name that is not known can be made a slider. */
export function fieldFinding(project: Project, problem: Problem): Finding {
  const name = problem.code === 'expression' ? unknownNameIn(problem.message) : undefined;
  return name === undefined || variableNameFault(project, name)
    ? withoutFixes(problem)
    : { ...withoutFixes(problem), fixes: [{ title: `Add a slider named ${name}`, edit: addSlider(name) }] };
}
