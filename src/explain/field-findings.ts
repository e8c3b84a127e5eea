import type { FieldProblem } from '../project/problem';
import type { Project } from '../project/types';
import { addSlider, variableNameFault } from '../project/variable-edits';
import { withoutFixes, type Finding } from './finding';

/** Returns the finding for a problem in a field. For an unknown name, its fix adds a slider of that name. */
export function fieldFinding(project: Project, { unknownName: name, ...problem }: FieldProblem): Finding {
  return name === undefined || variableNameFault(project, name)
    ? withoutFixes(problem)
    : { ...withoutFixes(problem), fixes: [{ title: `Add a slider named ${name}`, edit: addSlider(name) }] };
}
