import type { Analysis } from '../../../glsl/analysis';
import { CONTROL_WORDS, QUALIFIERS } from '../../../glsl/keywords';
import { lex, type Token } from '../../../glsl/lexer';
import { allStatements } from '../../../glsl/parse/walk';
import { insertion, lineStart, rewritten } from '../../../glsl/rewrite';
import { isSupplied, locate } from '../../../glsl/sources';
import { builtInTypeNamed } from '../../../glsl/types';
import { quote, shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';
import { textFix } from '../text-fix';

const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

const indentOf = ({ source }: Analysis, { start }: Token): number =>
  source.slice(lineStart(source, start), start + 1).search(/\S/);

/**
 * Returns the `{` whose `}` is missing. A `}` that is indented less than its partner's line really belongs to an outer
 * `{`.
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

/** Returns the first bracket that has no partner. */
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

function unbalancedBracket({ shader }: ShaderContext, { token, quoted }: CompileError): Finding | undefined {
  const bracket = loneBracket(shader);
  if (!bracket) return undefined;
  const closer = CLOSERS[bracket.text];
  // An error before the unclosed bracket has another cause.
  if (quoted && closer && shader.tokens[token]?.start < bracket.start) return undefined;
  const message = closer
    ? `This “${bracket.text}” is never closed. Add the “${closer}” that ends it.`
    : `This “${bracket.text}” closes nothing. Remove it, or add the bracket that opens it.`;
  return shaderFinding(shader, 'unbalanced-bracket', message, bracket);
}

/** Returns the last three tokens before an offset, before macros are expanded, the nearest first. */
function typedBefore({ files }: Analysis, offset: number): Token[] {
  const { text, base } = files.findLast((file) => file.base <= offset) ?? files[0];
  let isDirective = false;
  return lex(text.slice(0, offset - base))
    .tokens.filter((token) => !(isDirective = token.startsLine ? token.text === '#' : isDirective))
    .slice(-3)
    .map((token) => ({ ...token, start: token.start + base, end: token.end + base }))
    .reverse();
}

function missingSemicolon(context: ShaderContext, { token, quoted }: CompileError): Finding | undefined {
  const { shader } = context;
  const { tokens, syntaxError, source, files } = shader;
  const blamed = tokens[token] as Token | undefined;
  if (!syntaxError || !blamed || isSupplied(blamed)) return undefined;
  const startsStatement = (next: Token | undefined): boolean =>
    !next ||
    next.text === '}' ||
    CONTROL_WORDS.has(next.text) ||
    QUALIFIERS.has(next.text) ||
    (builtInTypeNamed(next.text) !== undefined && tokens[tokens.indexOf(next) + 1]?.kind === 'identifier') ||
    /^[\w.]+\s*[-+*/]?=[^=]/.test(source.slice(next.start, next.start + 80));
  for (const before of typedBefore(shader, quoted ? blamed.start : blamed.end)) {
    const next = tokens.find(({ start }) => start >= before.end);
    const endsLine = /[\r\n]/.test(source.slice(before.end, next?.start));
    const line = source.slice(lineStart(source, before.start), before.start);
    if (
      before.text === ';' ||
      !(
        endsLine ||
        startsStatement(next) ||
        (next === blamed && before.kind !== 'operator' && /\bfor\b/.test(line))
      )
    )
      continue;
    // A type wants a name, and not a semicolon. So does the first word of a name that has a space in it.
    const isUnfinished =
      QUALIFIERS.has(before.text) ||
      (builtInTypeNamed(before.text) !== undefined && !/\bprecision\b/.test(line)) ||
      (!endsLine && before.kind === 'identifier' && shader.unknownNames.has(next?.text ?? ''));
    if (isUnfinished) continue;
    const textEdits = [insertion(before.end, ';')];
    const after = rewritten(shader, textEdits).syntaxError;
    if (after && after.start <= Math.max(syntaxError.start, blamed.start) + 1) continue;
    const message = `Each statement ends with “;”, and there is none after ${quote(before.text)}.${
      endsLine && next ? ` The compiler only notices on line ${locate(files, next.start).line}.` : ''
    }`;
    return shaderFinding(shader, 'missing-semicolon', message, before, [
      textFix(context, 'Add the semicolon', textEdits),
    ]);
  }
  return undefined;
}

const SYNTAX_ERROR = { group: 'compile-error', when: /syntax error/i, isNeverFollowOn: true } as const;

export default [
  { ...SYNTAX_ERROR, codes: ['unbalanced-bracket'], run: unbalancedBracket },
  { ...SYNTAX_ERROR, codes: ['missing-semicolon'], run: missingSemicolon },
] satisfies CompilerCheck[];
