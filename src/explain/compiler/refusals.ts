import type { Diagnostic } from '../../glsl/diagnostic';
import type { Translation } from '../../glsl/translate/translate';
import { MAX_PROBLEMS_PER_SHADER, shaderFinding, type Finding } from '../finding';
import type { ShaderContext } from './check';
import { compileFindings } from './compile-errors';
import { compilerChecks } from './registry';

// Explains a program that did not compile or link. This is fetched when the first one fails.

export { linkFindings } from './link-errors';

function preprocessorFinding(context: ShaderContext, error: Diagnostic): Finding {
  for (const { run } of compilerChecks('preprocessor-error')) {
    const finding = run(context, error);
    if (finding) return finding;
  }
  return shaderFinding(context.shader, 'compile', error.message, error);
}

export function refusalFindings(
  context: ShaderContext,
  translation: Translation,
  log: string = '',
): Finding[] {
  const { errors } = context.shader;
  const causes = compilerChecks('refused').flatMap(({ run }) => run(context));
  if (causes.length) return causes;
  return errors.length
    ? errors.slice(0, MAX_PROBLEMS_PER_SHADER).map((error) => preprocessorFinding(context, error))
    : compileFindings(context, translation, log);
}
