import { analyzeShader, type Analysis } from '../glsl/analysis';
import type { Stage } from '../glsl/diagnostic';
import type { DialectId } from '../glsl/dialects';
import type { Dictionary } from './dictionary';
import type { Program } from './types';

/** `main`, else the first by name. */
export function defaultProgramName(programs: Dictionary<unknown>): string {
  return Object.hasOwn(programs, 'main') ? 'main' : Object.keys(programs).sort()[0];
}

/** The user's shader, or the default one that stands in for it. */
export function shaderSource(program: Program, stage: Stage): string {
  return program[stage] ?? program.auto[stage] ?? '';
}

export function analyzeStage(program: Program, stage: Stage): Analysis {
  return analyzeShader(shaderSource(program, stage), stage);
}

export function dialectOf(program: Program): DialectId {
  return program.dialect === 'auto' ? program.auto.dialect : program.dialect;
}
