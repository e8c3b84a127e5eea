import { slidableUniforms, type SlidableUniform } from '../explain/slidable-uniforms';
import { didYouMean } from '../expression/spelling';
import { entry } from '../project/dictionary';
import { failure, success, type Outcome } from '../project/outcome';
import type { Project, Slider } from '../project/types';
import { isSlider } from '../project/variable-edits';

/** Finds what a slider in the notes moves: the variable of that name, or else a uniform with a value. */
export function findSlider(project: Project, name: string): Outcome<{ variable: Slider } | SlidableUniform> {
  const variable = entry(project.variables, name);
  if (typeof variable === 'object') return success({ variable });
  const uniforms = Object.keys(project.programs).flatMap((program) => slidableUniforms(project, program));
  const found = uniforms.find(({ uniform }) => uniform.name === name);
  const names = [
    ...Object.keys(project.variables).filter((other) => isSlider(project, other)),
    ...uniforms.map(({ uniform }) => uniform.name),
  ];
  return found ? success(found) : failure(`There is no slider named “${name}”.${didYouMean(name, names)}`);
}
