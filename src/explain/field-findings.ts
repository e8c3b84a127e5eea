import { setBinding, together } from '../project/edits';
import { addMadeTexture, freeTextureName, layersOf } from '../project/new-textures';
import type { FieldProblem } from '../project/problem';
import type { Project } from '../project/types';
import { addSlider, variableNameFault } from '../project/variable-edits';
import { withoutFixes, type Finding, type Fix } from './finding';

function samplerFix(project: Project, { owner, key, image }: NonNullable<FieldProblem['misfit']>): Fix {
  if (image === undefined) return { title: `Unbind ${key}`, edit: setBinding(owner, key, undefined) };
  const texture = freeTextureName(project, 'layers');
  return {
    title: 'Make layers of it',
    edit: together(addMadeTexture(texture, layersOf(project, [image])), setBinding(owner, key, { texture })),
  };
}

/** Returns the finding for a problem in a field. For an unknown name, its fix adds a slider of that name. */
export function fieldFinding(
  project: Project,
  { unknownName: name, misfit, ...problem }: FieldProblem,
): Finding {
  if (misfit) return { ...withoutFixes(problem), fixes: [samplerFix(project, misfit)] };
  return name === undefined || variableNameFault(project, name)
    ? withoutFixes(problem)
    : { ...withoutFixes(problem), fixes: [{ title: `Add a slider named ${name}`, edit: addSlider(name) }] };
}
