import type { Analysis } from '../../glsl/analysis';
import type { Statement } from '../../glsl/parse/syntax-tree';
import { statementsAround } from '../../glsl/parse/walk';
import { restoreNames } from '../../glsl/translate/names';
import type { OutputLine } from '../../glsl/translate/output';
import type { Translation } from '../../glsl/translate/translate';
import { MAX_PROBLEMS_PER_SHADER } from '../finding';

/** One error in the compiler's log, with its position in the user's text. */
export interface CompileError {
  /** The token that the error quotes, as the user wrote it. */
  quoted: string;
  /** The rest of the compiler's message. */
  text: string;
  /** The index of the blamed token, or −1 when the error has no position. */
  token: number;
  /** The innermost statement around the token. */
  statement: Statement | undefined;
}

/**
 * Matches `ERROR: 0:12: 'foo' : undeclared identifier`. Every browser's WebGL compiler is ANGLE, which writes this
 * form.
 */
const ENTRY: RegExp = /^ERROR: (?:-?\d+:(-?\d+|\?) ?: )?(?:'(.*?)' : )?(.*)$/;

/**
 * The compiler may notice an error some tokens late, as at the end of a call, so this searches back for the token that
 * it quotes.
 */
function blamedLine(lines: readonly OutputLine[], reported: number, quoted: string): OutputLine | undefined {
  const index = Math.min(reported, lines.length) - 1;
  for (let i = index, open = 0; i >= 0 && (i === index || !';{}'.includes(lines[i].text)); i--) {
    if (open <= 0 && lines[i].text === quoted && lines[i].origin) return lines[i];
    open += Number(lines[i].text === ')') - Number(lines[i].text.endsWith('('));
  }
  return lines.slice(0, index + 1).findLast(({ origin }) => origin);
}

/** Translation drops or respells a few tokens in a row at most. */
const MAX_SKIPPED_TOKENS = 4;

/**
 * The lines of a host's chunk have no origin. This matches the lines after the user's token `own` with the tokens after
 * it, and returns the last line's token if that is in a chunk.
 */
function tokenInChunk(
  { tokens }: Analysis,
  own: number,
  following: readonly OutputLine[],
): number | undefined {
  if (following.some(({ origin }) => origin)) return undefined;
  let token = own;
  for (const { text } of following)
    token +=
      1 + tokens.slice(token + 1, token + 1 + MAX_SKIPPED_TOKENS).findIndex((other) => other.text === text);
  return tokens[token]?.includedAt && token;
}

export function asSentence(text: string): string {
  const trimmed = restoreNames(text).replaceAll('\0', '').trim().replace(/\s+/g, ' ');
  return trimmed.replace(/^./, (letter) => letter.toUpperCase()).replace(/[^.?]$/, '$&.');
}

export const asCompilerText = ({ quoted, text }: CompileError): string =>
  quoted ? `“${quoted}”: ${text}` : text;

export function parseCompileLog(shader: Analysis, { lines }: Translation, log: string): CompileError[] {
  const entries = log
    .split('\n')
    .map((line) => ENTRY.exec(line))
    .filter((entry) => entry !== null);
  if (!entries.length)
    return [
      {
        quoted: '',
        text: asSentence(log) || 'The shader did not compile.',
        token: -1,
        statement: undefined,
      },
    ];
  return entries.slice(0, MAX_PROBLEMS_PER_SHADER).map(([, line, translated = '', text]) => {
    const blamed = Number(line) > 0 ? blamedLine(lines, Number(line), translated) : undefined;
    const own = shader.tokens.findIndex((other) => other === blamed?.origin);
    const following = lines.slice(blamed ? lines.indexOf(blamed) + 1 : 0, Number(line) || 0);
    const token = tokenInChunk(shader, own, following) ?? own;
    return {
      quoted: blamed?.text === translated ? shader.tokens[token].text : restoreNames(translated),
      text: asSentence(text),
      token,
      statement: statementsAround(shader.statements, token).at(-1),
    };
  });
}
