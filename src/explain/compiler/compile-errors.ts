import type { Token } from '../../glsl/lexer';
import { isSupplied } from '../../glsl/sources';
import type { Translation } from '../../glsl/translate/translate';
import { shaderFinding, type Finding } from '../finding';
import type { CompileErrorCheck, ShaderContext } from './check';
import { asCompilerText, parseCompileLog, type CompileError } from './log';
import { compilerChecks } from './registry';

/** One error of the compiler's, with its finding. `check` is undefined when no check knows the cause. */
interface Explained {
  error: CompileError;
  finding: Finding;
  check?: CompileErrorCheck;
}

/** `raw` is the finding that only repeats the compiler's words. */
function explain(context: ShaderContext, error: CompileError, raw: Finding): Explained {
  for (const check of compilerChecks('compile-error')) {
    const finding = (check.when?.test(error.text) ?? true) && check.run(context, error);
    if (finding) return { error, check, finding: { ...finding, log: raw.message } };
  }
  return { error, finding: raw };
}

function hasSameCause({ finding: earlier }: Explained, { finding, check }: Explained): boolean {
  const isSamePosition =
    earlier.line === finding.line && earlier.column === finding.column && earlier.file === finding.file;
  return isSamePosition || (check?.foldsEqualMessages === true && earlier.message === finding.message);
}

/** After an error the compiler continues with a guess, and often reports more errors in the same statement. */
function isFollowOn(earlier: Explained, { error: { statement }, check }: Explained): boolean {
  return (
    statement !== undefined &&
    statement === earlier.error.statement &&
    !check?.isNeverFollowOn &&
    !earlier.check?.hasNoFollowOns
  );
}

/** Returns one finding for each cause in a shader's log, with the errors that follow from it in `related`. */
export function compileFindings(context: ShaderContext, translation: Translation, log: string): Finding[] {
  const { shader } = context;
  const causes: Explained[] = [];
  const errors = parseCompileLog(shader, translation, log);
  // Translation moves the initialisers of globals only in a shader that it understands, so a syntax error brings these too.
  const own = errors.filter(
    ({ text }) => shader.isParsed || shader.isStrict || !/^Global variable initializers/i.test(text),
  );
  for (const error of own.length ? own : errors) {
    const token = shader.tokens[error.token] as Token | undefined;
    const chunk = token && isSupplied(token) ? token.includedAt : undefined;
    const place = chunk ? `In ${shader.source.slice(chunk.start, chunk.end)}: ` : '';
    const raw = shaderFinding(shader, 'compile', place + asCompilerText(error), chunk ?? token);
    // A chunk is not the user's to change, so no check offers a fix in it.
    const explained = chunk ? { error, finding: raw } : explain(context, error, raw);
    const cause =
      causes.find((earlier) => hasSameCause(earlier, explained)) ??
      causes.find((earlier) => isFollowOn(earlier, explained));
    if (cause) (cause.finding.related ??= []).push(raw);
    else causes.push(explained);
  }
  return causes.map(({ finding }) => finding);
}
