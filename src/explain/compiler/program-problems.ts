import type { Analysis } from '../../glsl/analysis';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import type { DialectId } from '../../glsl/dialects/index';
import type { Translation } from '../../glsl/translate/translate';
import type { Logs } from '../../render/link';
import { inProgram, shaderFinding, type Finding } from '../finding';
import { warningChecks } from './warning-registry';

export interface Compilation {
  shaders: Record<Stage, Analysis>;
  translations: Record<Stage, Translation>;
  dialect: DialectId;
  /** Undefined when it linked. */
  logs: Logs | undefined;
}

/** Runs the compiler's checks on a program that has just been compiled and linked, with or without success. */
export async function programProblems(
  program: string,
  { shaders, translations, dialect, logs }: Compilation,
): Promise<Finding[]> {
  // If the explanations cannot be fetched, the compiler's own words are shown.
  const refusals = logs && (await import('./refusals').catch(() => undefined));
  const ofStages = STAGES.flatMap((stage) => {
    const [shader, log] = [shaders[stage], logs?.[stage]];
    const context = {
      program,
      dialect,
      shader,
      partner: shaders[stage === 'vertex' ? 'fragment' : 'vertex'],
    };
    const error = shader.errors.at(0);
    if (!error && log === undefined) return warningChecks('compiled').flatMap(({ run }) => run(context));
    return (
      refusals?.refusalFindings(context, translations[stage], log) ??
      shaderFinding(shader, 'compile', error?.message ?? log ?? '', error)
    );
  });
  const context = { program, dialect, shaders };
  const ofLink =
    logs?.link === undefined
      ? []
      : (refusals?.linkFindings(context, logs.link) ?? [shaderFinding(shaders.fragment, 'link', logs.link)]);
  const ofProgram = logs ? ofLink : warningChecks('linked').flatMap(({ run }) => run(context));
  return [...ofStages, ...ofProgram].map((finding) => inProgram(program, finding));
}
