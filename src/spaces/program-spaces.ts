import { weakMemo } from '../base/weak-memo';
import type { Analysis } from '../glsl/analysis';
import type { Stage } from '../glsl/diagnostic';
import { interfaceOf } from '../glsl/interface';
import { mainPass } from '../project/passes';
import { analyzeProgram } from '../project/programs';
import type { Project } from '../project/types';
import type { BindingContext } from '../scene/bindings';
import { contextOf, drawnBy, shownContext } from '../scene/program-use';
import { inferSpaces, type ProgramSpaces } from './infer';

const inferred: (project: Project) => WeakMap<Analysis, Map<string, ProgramSpaces>> = weakMemo(
  () => new WeakMap(),
);

/** Returns the node and pass whose bindings stand for a program: the first that it draws in the main pass. */
export function usualContext(project: Project, program: string): BindingContext {
  const pass = mainPass(project);
  return shownContext(drawnBy(project, program), pass, undefined) ?? contextOf(project, program, pass);
}

/** Returns the spaces of a program as it draws one node in one pass. `shaders` are its own text, unless given. */
export function spacesOf(
  project: Project,
  { name, pass, instance }: BindingContext,
  shaders: Record<Stage, Analysis> = analyzeProgram(project.programs[name], project.includes),
): ProgramSpaces {
  const { vertex, fragment } = shaders;
  const byContext = inferred(project).get(fragment) ?? new Map<string, ProgramSpaces>();
  inferred(project).set(fragment, byContext);
  const key = JSON.stringify([name, pass.index, instance?.address]);
  const known = byContext.get(key);
  if (known?.vertex.shader === vertex) return known;
  const context = contextOf(project, name, pass.index, instance);
  const spaces = inferSpaces({
    project,
    context,
    program: { vertex, fragment, ...interfaceOf(vertex, fragment) },
  });
  byContext.set(key, spaces);
  return spaces;
}
