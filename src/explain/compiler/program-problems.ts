import type { Analysis } from '../../glsl/analysis';
import { STAGES, type Diagnostic, type Stage } from '../../glsl/diagnostic';
import type { DialectId } from '../../glsl/dialects/index';
import type { Translation } from '../../glsl/translate/translate';
import type { Logs } from '../../render/link';
import { inProgram, MAX_PROBLEMS_PER_SHADER, shaderFinding, type Finding } from '../finding';
import type { ShaderContext } from './check';
import { compileFindings } from './compile-errors';
import { linkFindings } from './link-errors';
import { compilerChecks } from './registry';

export interface Compilation {
  shaders: Record<Stage, Analysis>;
  translations: Record<Stage, Translation>;
  dialect: DialectId;
  /** Undefined when it linked. */
  logs: Logs | undefined;
}

function preprocessorFinding(context: ShaderContext, error: Diagnostic): Finding {
  for (const { run } of compilerChecks('preprocessor-error')) {
    const finding = run(context, error);
    if (finding) return finding;
  }
  return shaderFinding(context.shader, 'compile', error.message, error);
}

function stageFindings(
  program: string,
  { shaders, translations, dialect, logs }: Compilation,
  stage: Stage,
): Finding[] {
  const shader = shaders[stage];
  const context = { program, dialect, shader, partner: shaders[stage === 'vertex' ? 'fragment' : 'vertex'] };
  const log = logs?.[stage];
  if (shader.errors.length || log !== undefined) {
    const causes = compilerChecks('refused').flatMap(({ run }) => run(context));
    if (causes.length) return causes;
  }
  if (shader.errors.length)
    return shader.errors
      .slice(0, MAX_PROBLEMS_PER_SHADER)
      .map((error) => preprocessorFinding(context, error));
  return log === undefined
    ? compilerChecks('compiled').flatMap(({ run }) => run(context))
    : compileFindings(context, translations[stage], log);
}

/** Runs the compiler's checks on a program that has just been compiled and linked, with or without success. */
export function programProblems(program: string, compilation: Compilation): Finding[] {
  const { shaders, logs, dialect } = compilation;
  const context = { program, dialect, shaders };
  return [
    ...STAGES.flatMap((stage) => stageFindings(program, compilation, stage)),
    ...(logs?.link === undefined ? [] : linkFindings(context, logs.link)),
    ...(logs ? [] : compilerChecks('linked').flatMap(({ run }) => run(context))),
  ].map((finding) => inProgram(program, finding));
}
