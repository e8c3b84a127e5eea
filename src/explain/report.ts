import { interfaceOf, uniformTypeName, type ProgramInterface, type Uniform } from '../glsl/interface';
import { mainPass } from '../project/passes';
import type { Problem } from '../project/problem';
import { analyzeProgram } from '../project/programs';
import type { Program, Project } from '../project/types';
import { automaticBinding, findBindings, type BindingContext } from '../scene/bindings';
import type { Frame } from '../scene/frame';
import { contextOf, drawnBy } from '../scene/program-use';

type UniformSource = 'auto' | 'user' | 'unset';

export interface Report {
  /** Errors first, then warnings, then hints. */
  problems: Problem[];
  uniforms: { program: string; name: string; type: string; source: UniformSource; used: boolean }[];
  /** The number of triangles in the scene as it is drawn. */
  triangles: number;
}

const SEVERITY_ORDER: readonly Problem['severity'][] = ['error', 'warning', 'hint'];

export function bySeverity<T extends Pick<Problem, 'severity'>>(problems: readonly T[]): T[] {
  return problems.toSorted((a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity));
}

/** Returns the uniforms and attributes that a program's text declares now, whether or not it compiles. */
export function declaredBy(program: Program, includes: Project['includes']): ProgramInterface {
  const { vertex, fragment } = analyzeProgram(program, includes);
  return interfaceOf(vertex, fragment);
}

/** A uniform is the user's if the program binds it, or if every node that the program draws overrides it. */
function sourceOf(contexts: readonly BindingContext[], uniform: Uniform): UniformSource {
  if (contexts.every((context) => findBindings(context, uniform).some((found) => found?.owner)))
    return 'user';
  return automaticBinding(contexts[0].program, uniform) === undefined ? 'unset' : 'auto';
}

export function buildReport(project: Project, frame: Frame, problems: Problem[]): Report {
  const uniforms = Object.entries(project.programs).flatMap(([name, program]) => {
    const drawn = drawnBy(project, name);
    const contexts = drawn.length ? drawn : [contextOf(project, name, mainPass(project))];
    return declaredBy(program, project.includes).uniforms.map((uniform) => ({
      program: name,
      name: uniform.name,
      type: uniformTypeName(uniform),
      source: sourceOf(contexts, uniform),
      used: uniform.used,
    }));
  });
  // A node that several views show counts once.
  const drawn = new Map(
    frame.passes.flatMap(({ draws }) =>
      draws.map(({ address, mesh, instances = 1 }) => [address, instances * mesh.triangles]),
    ),
  );
  return {
    problems,
    uniforms,
    triangles: [...drawn.values()].reduce((sum, triangles) => sum + triangles, 0),
  };
}
