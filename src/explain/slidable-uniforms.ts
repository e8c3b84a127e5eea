import type { Uniform } from '../glsl/interface';
import { isMatrix, type NumericType } from '../glsl/types';
import type { Project } from '../project/types';
import { findBinding, type BindingContext } from '../scene/bindings';
import { drawnBy } from '../scene/program-use';
import { declaredBy } from './report';

export interface SlidableUniform {
  uniform: Uniform;
  type: NumericType;
  /** A draw in which the program's own value is in effect. */
  context: BindingContext;
}

/** Returns the scalars and vectors that a program binds to a plain value, or leaves unset. */
export function slidableUniforms(project: Project, program: string): SlidableUniform[] {
  const contexts = drawnBy(project, program);
  return declaredBy(project.programs[program], project.includes).uniforms.flatMap((uniform) => {
    const { type, used, length } = uniform;
    if (!used || length !== undefined || type.kind !== 'numeric' || isMatrix(type)) return [];
    const context = contexts.find((other) => {
      const found = findBinding(other, uniform, 0);
      return (
        !found ||
        ((!found.owner || 'program' in found.owner) &&
          (typeof found.binding !== 'string' || found.binding === uniform.initializer))
      );
    });
    return context ? [{ uniform, type, context }] : [];
  });
}
