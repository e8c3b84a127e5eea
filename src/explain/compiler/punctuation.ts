import type { Analysis } from '../../glsl/analysis';
import { CONTROL_WORDS, QUALIFIERS } from '../../glsl/keywords';
import { lex, type Token } from '../../glsl/lexer';
import { allStatements } from '../../glsl/parse/walk';
import { insertion, lineStart, rewritten } from '../../glsl/rewrite';
import { isSupplied, locate } from '../../glsl/sources';
import { builtInTypeNamed } from '../../glsl/types';
import { quote, shaderProblem } from '../finding';
import { textFix, type Explainer } from './culprit';

const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

const isSyntaxError = (words: string): boolean => /syntax error/i.test(words);

const indentOf = ({ source }: Analysis, { start }: Token): number =>
  source.slice(lineStart(source, start), start + 1).search(/\S/);

/**
 * Of the braces round the place where one `}` too few shows, the one that lacks it.
 * A `}` that starts a line further left than its partner's line belongs to an outer brace.
 */
function braceLeftOpen(shader: Analysis, pairs: readonly Token[][], outermost: Token): Token {
  const misaligned = pairs.find(
    ([opener, closer]) =>
      opener.start > outermost.start &&
      closer.startsLine &&
      indentOf(shader, closer) < indentOf(shader, opener),
  );
  return misaligned?.[0] ?? outermost;
}

/** The first bracket that has no partner. */
function loneBracket(shader: Analysis): Token | undefined {
  const { tokens, statements } = shader;
  const open: { token: Token; isHeader: boolean }[] = [];
  const pairs: Token[][] = [];
  const functions = new Set(
    allStatements(statements).flatMap((other) =>
      other.kind === 'function' && other.body ? other.first : [],
    ),
  );
  for (const [i, token] of tokens.entries()) {
    const top = open.at(-1);
    const isInline = top !== undefined && top.token.text !== '{';
    if (isInline && ('{}'.includes(token.text) || (token.text === ';' && !top.isHeader))) return top.token;
    if (top?.token.text === '{' && functions.has(i)) break;
    if (CLOSERS[token.text]) open.push({ token, isHeader: tokens[i - 1]?.text === 'for' });
    else if (')]}'.includes(token.text)) {
      if (CLOSERS[top?.token.text ?? ''] !== token.text) return isInline ? top.token : token;
      if (top && token.text === '}') pairs.push([top.token, token]);
      open.pop();
    }
  }
  const last = open.at(-1)?.token;
  return last?.text === '{' ? braceLeftOpen(shader, pairs, last) : last;
}

export const unbalancedBracket: Explainer = ({ shader }, { words, token, subject }) => {
  const bracket = isSyntaxError(words) ? loneBracket(shader) : undefined;
  if (!bracket) return undefined;
  const closer = CLOSERS[bracket.text];
  // A fault that comes well before the bracket is another one.
  if (subject && closer && shader.tokens[token]?.start < bracket.start) return undefined;
  const message = closer
    ? `This “${bracket.text}” is never closed. Add the “${closer}” that ends it.`
    : `This “${bracket.text}” closes nothing. Remove it, or add the bracket that opens it.`;
  return shaderProblem(shader, 'unbalanced-bracket', message, bracket);
};

/** The last few tokens before an offset, as they were typed, the nearest first. */
function typedBefore({ files }: Analysis, offset: number): Token[] {
  const { text, base } = files.findLast((file) => file.base <= offset) ?? files[0];
  let isDirective = false;
  return lex(text.slice(0, offset - base))
    .tokens.filter((token) => !(isDirective = token.startsLine ? token.text === '#' : isDirective))
    .slice(-3)
    .map((token) => ({ ...token, start: token.start + base, end: token.end + base }))
    .reverse();
}

export const missingSemicolon: Explainer = (culprit, { words, token, subject }) => {
  const { shader } = culprit;
  const { tokens, syntaxError: stumble, source, files } = shader;
  const blamed = tokens[token] as Token | undefined;
  if (!isSyntaxError(words) || !stumble || !blamed || isSupplied(blamed)) return undefined;
  const startsStatement = (next: Token | undefined): boolean =>
    !next ||
    next.text === '}' ||
    CONTROL_WORDS.has(next.text) ||
    QUALIFIERS.has(next.text) ||
    (builtInTypeNamed(next.text) !== undefined && tokens[tokens.indexOf(next) + 1]?.kind === 'identifier') ||
    /^[\w.]+\s*[-+*/]?=[^=]/.test(source.slice(next.start, next.start + 80));
  for (const before of typedBefore(shader, subject ? blamed.start : blamed.end)) {
    const next = tokens.find(({ start }) => start >= before.end);
    const endsLine = /[\r\n]/.test(source.slice(before.end, next?.start));
    if (
      before.text === ';' ||
      !(
        endsLine ||
        startsStatement(next) ||
        (next === blamed &&
          before.kind !== 'operator' &&
          /\bfor\b/.test(source.slice(lineStart(source, before.start), before.start)))
      )
    )
      continue;
    const parts = [insertion(before.end, ';')];
    const after = rewritten(shader, parts).syntaxError;
    if (after && after.start <= Math.max(stumble.start, blamed.start) + 1) continue;
    const message = `Each statement ends with “;”, and there is none after ${quote(before.text)}.${
      endsLine && next ? ` The compiler only notices on line ${locate(files, next.start).line}.` : ''
    }`;
    return shaderProblem(shader, 'missing-semicolon', message, before, [
      textFix(culprit, 'Add the semicolon', parts),
    ]);
  }
  return undefined;
};
