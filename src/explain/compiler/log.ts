import type { Analysis } from '../../glsl/analysis';
import type { Statement } from '../../glsl/parse/syntax-tree';
import { statementsAround } from '../../glsl/parse/walk';
import { restoreNames } from '../../glsl/translate/names';
import type { OutputLine } from '../../glsl/translate/output';
import type { Translation } from '../../glsl/translate/translate';
import { MAX_PROBLEMS_PER_SHADER } from '../finding';

/** One error of the compiler's, placed in the user's text. */
export interface Complaint {
  /** What it quotes, as the user wrote it. */
  subject: string;
  words: string;
  /** −1 when it has no place. */
  token: number;
  /** The innermost around the token. */
  statement: Statement | undefined;
}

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

export function sentence(text: string): string {
  const trimmed = restoreNames(text).replaceAll('\0', '').trim().replace(/\s+/g, ' ');
  return trimmed.replace(/^./, (letter) => letter.toUpperCase()).replace(/[^.?]$/, '$&.');
}

export const inOwnWords = ({ subject, words }: Complaint): string =>
  subject ? `“${subject}”: ${words}` : words;

export function complaintsIn(shader: Analysis, { lines }: Translation, log: string): Complaint[] {
  const entries = log
    .split('\n')
    .map((line) => ENTRY.exec(line))
    .filter((entry) => entry !== null);
  if (!entries.length)
    return [
      { subject: '', words: sentence(log) || 'The shader did not compile.', token: -1, statement: undefined },
    ];
  return entries.slice(0, MAX_PROBLEMS_PER_SHADER).map(([, line, quoted = '', text]) => {
    const blamed = Number(line) > 0 ? blamedLine(lines, Number(line), quoted) : undefined;
    const token = shader.tokens.findIndex((other) => other === blamed?.origin);
    return {
      subject: blamed?.text === quoted ? shader.tokens[token].text : restoreNames(quoted),
      words: sentence(text),
      token,
      statement: statementsAround(shader.statements, token).at(-1),
    };
  });
}
