import { mendCharacters } from '../files/mend';
import { MAX_NESTING } from '../glsl/diagnostic';
import { lex, type Token } from '../glsl/lexer';

// Splits Java or JavaScript into statements. Their tokens are close enough to GLSL's that the GLSL lexer can be used.

export interface Statement {
  /** The tokens without the `;`. For a block, these are the tokens before its `{`. */
  tokens: Token[];
  block: Statement[] | undefined;
  /** The line number, counted from 1. */
  line: number;
  /** The comment at the end of the statement's line. */
  comment: string;
}

export const CONTROL_WORDS: ReadonlySet<string> = new Set(
  'if else for while do switch try catch finally class'.split(' '),
);

/** Mends what slides and word processors do to code. Lines keep their numbers. */
export function cleaned(text: string): string {
  return mendCharacters(text.replace(/\r\n?/g, '\n'))
    .replace(/^[ \t]*```.*$/gm, '')
    .replace(/[‘’`]/g, "'");
}

/**
 * Joins what the GLSL lexer splits into several tokens: names with letters that GLSL lacks, and Processing's colours
 * such as `#FF8800`.
 */
function joined(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const isLetter = ({ kind, text }: Token): boolean =>
    kind === 'identifier' || (kind === 'invalid' && /^[\p{L}$]$/u.test(text));
  for (const token of tokens) {
    const last = result.at(-1);
    const touches = last !== undefined && !token.spaced && (isLetter(token) || token.kind === 'number');
    if (touches && last.text === '#')
      result[result.length - 1] = { ...last, kind: 'string', text: `"#${token.text}"`, end: token.end };
    else if (touches && isLetter(last) && !token.text.startsWith('.'))
      result[result.length - 1] = { ...last, text: last.text + token.text, end: token.end };
    else result.push(isLetter(token) ? { ...token, kind: 'identifier' } : token);
  }
  return result;
}

/** Returns true where JavaScript needs no `;`: the line is complete, and the next one starts with a word. */
function endsByItself(tokens: readonly Token[], next: Token): boolean {
  const last = tokens.at(-1);
  if (!last || !next.startsLine || next.kind !== 'identifier') return false;
  if (CONTROL_WORDS.has(tokens[0].text) || tokens.length === 1) return false;
  return last.kind !== 'operator' || [')', ']', '++', '--'].includes(last.text);
}

/** Splits text that has been through `cleaned`. Returns undefined when its blocks are nested deeper than the limit. */
export function statementsOf(text: string): Statement[] | undefined {
  const { tokens, comments } = lex(text);
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  // A line counter must be called with offsets in rising order.
  const lineCounter = (): ((offset: number) => number) => {
    let line = 0;
    return (offset) => {
      while (lineStarts[line] <= offset) line++;
      return line;
    };
  };
  const [lineOfComment, lineOf] = [lineCounter(), lineCounter()];
  const commentsByLine = new Map(
    comments.map(({ start, text: words }) => [
      lineOfComment(start),
      words.replace(/^\/[/*]|\*\/$/g, '').trim(),
    ]),
  );
  const open: Statement[][] = [[]];
  let pending: Token[] = [];
  let brackets = 0;
  const finish = (at: Token, block?: Statement[]): void => {
    // Only closing brackets are left of a call that had a function as its argument.
    const isLeftover = pending.every((token) => token.text === ')');
    const line = lineOf((pending.at(0) ?? at).start);
    if (block || !isLeftover)
      open[open.length - 1].push({ tokens: pending, block, line, comment: commentsByLine.get(line) ?? '' });
    pending = [];
    brackets = 0;
  };
  for (const token of joined(tokens)) {
    if (brackets <= 0 && endsByItself(pending, token)) finish(token);
    if (token.text === '{') {
      const block: Statement[] = [];
      finish(token, block);
      if (open.push(block) > MAX_NESTING) return undefined;
    } else if (token.text === '}') {
      finish(token);
      if (open.length > 1) open.pop();
    } else if (token.text === ';' && !(brackets > 0 && pending[0].text === 'for')) finish(token);
    else {
      brackets += Number('(['.includes(token.text)) - Number(')]'.includes(token.text));
      pending.push(token);
    }
  }
  if (pending.length) finish(pending[0]);
  return open[0];
}
