import { analyzeShader, type Analysis } from '../glsl/analysis';
import type { Stage } from '../glsl/diagnostic';
import { DIALECTS, type DialectId } from '../glsl/dialects';
import type { Includes } from '../glsl/preprocess/preprocessor';
import { entry, mapEntries, type Dictionary } from './dictionary';
import { changed } from './edits';
import type { Program, Project } from './types';

/** Returns `main` if there is such a program, and otherwise the first by name. */
export function defaultProgramName(programs: Dictionary<unknown>): string {
  return Object.hasOwn(programs, 'main') ? 'main' : Object.keys(programs).sort()[0];
}

/** The user's shader, or the default one that stands in for it. */
export function shaderSource(program: Program, stage: Stage): string {
  return program[stage] ?? program.auto[stage] ?? '';
}

export function analyzeProgram(program: Program, includes: Includes | undefined): Record<Stage, Analysis> {
  const { chunks, defines } = program;
  const setting = { includes, chunks, defines, prelude: DIALECTS[dialectOf(program)].prelude };
  const analyze = (stage: Stage): Analysis => analyzeShader(shaderSource(program, stage), stage, setting);
  return { vertex: analyze('vertex'), fragment: analyze('fragment') };
}

export function dialectOf(program: Program): DialectId {
  return program.dialect === 'auto' ? program.auto.dialect : program.dialect;
}

/** Returns the project with the shaders of another project, for the programs that both have. */
export function withCodeOf(project: Project, other: Project | undefined): Project {
  if (!other || (other.programs === project.programs && other.includes === project.includes)) return project;
  const programs = mapEntries(project.programs, (program, name) => {
    const { vertex, fragment, dialect, chunks, defines, auto } = entry(other.programs, name) ?? program;
    return changed(program, { vertex, fragment, dialect, chunks, defines, auto });
  });
  return changed(project, { programs, includes: other.includes });
}
