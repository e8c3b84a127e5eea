import type { Analysis } from '../glsl/analysis';
import type { OutputLine } from '../glsl/translate/output';
import { restoreNames } from '../glsl/translate/names';
import type { Translation } from '../glsl/translate/translate';
import type { Problem } from '../project/problem';
import { MAX_PROBLEMS_PER_SHADER, shaderProblem } from './shader-problem';

/** `ERROR: 0:12: 'foo' : undeclared identifier`. Every browser's WebGL compiler is ANGLE, and writes this form. */
const ENTRY: RegExp = /^ERROR: (?:-?\d+:(-?\d+|\?) ?: )?(?:'(.*?)' : )?(.*)$/;

/** The compiler may notice a fault some tokens late, as at the end of a call. The token that it quotes is the spot. */
function blamedLine(lines: readonly OutputLine[], reported: number, quoted: string): OutputLine | undefined {
  const index = Math.min(reported, lines.length) - 1;
  for (let i = index, open = 0; i >= 0 && (i === index || !';{}'.includes(lines[i].text)); i--) {
    if (open <= 0 && lines[i].text === quoted && lines[i].origin) return lines[i];
    open += Number(lines[i].text === ')') - Number(lines[i].text.endsWith('('));
  }
  return lines.slice(0, index + 1).findLast(({ origin }) => origin);
}

function sentence(text: string): string {
  const trimmed = restoreNames(text).trim().replace(/\s+/g, ' ');
  return trimmed.replace(/^./, (letter) => letter.toUpperCase()).replace(/[^.?]$/, '$&.');
}

function problemOf(
  shader: Analysis,
  { lines }: Translation,
  [, line, quoted = '', text]: RegExpExecArray,
): Problem {
  if (/Missing main\(\)/.test(text)) {
    return shaderProblem(
      shader,
      'missing-main',
      `The ${shader.stage} shader has no “void main()”, which is where it starts.`,
    );
  }
  const blamed = Number(line) > 0 ? blamedLine(lines, Number(line), quoted) : undefined;
  if (!quoted && text.trim() === 'syntax error') {
    return shaderProblem(
      shader,
      'compile',
      'Syntax error: the shader ends too soon. Is a “}” missing?',
      blamed?.origin,
    );
  }
  // A token that translation renamed is quoted as the user wrote it.
  const asTyped = blamed?.text === quoted && shader.tokens.find((token) => token === blamed.origin)?.text;
  const subject = asTyped || restoreNames(quoted);
  return shaderProblem(
    shader,
    'compile',
    subject ? `“${subject}”: ${sentence(text)}` : sentence(text),
    blamed?.origin,
  );
}

/** The errors in a failed compile's log, placed in the user's text. */
export function compileProblems(shader: Analysis, translation: Translation, log: string): Problem[] {
  const text = log.replaceAll('\0', '').trim();
  const entries = text
    .split('\n')
    .map((line) => ENTRY.exec(line))
    .filter((entry) => entry !== null);
  if (!entries.length)
    return [shaderProblem(shader, 'compile', sentence(text || 'The shader did not compile'))];
  const problems: Problem[] = [];
  for (const entry of entries.slice(0, MAX_PROBLEMS_PER_SHADER)) {
    const problem = problemOf(shader, translation, entry);
    // After an unknown name the compiler carries on as if it were a float, and complains about that too.
    const cause = problems.at(-1);
    const followsOn =
      cause &&
      cause.line === problem.line &&
      cause.file === problem.file &&
      (cause.column === problem.column || (isUnknownName(cause) && !isUnknownName(problem)));
    if (followsOn) (cause.related ??= []).push(problem);
    else problems.push(problem);
  }
  return problems;
}

function isUnknownName({ message }: Problem): boolean {
  return /undeclared identifier|no matching overloaded function|field selection|no such field/i.test(message);
}
