import type { Span } from '../glsl/diagnostic';
import { lex, type Token } from '../glsl/lexer';

const TIGHT_BEFORE: ReadonlySet<string> = new Set([')', ']', '[', '.', ',', ';']);
const TIGHT_AFTER: ReadonlySet<string> = new Set(['(', '[', '.', '!', '~']);
const SPACED_WORDS: ReadonlySet<string> = new Set(['if', 'for', 'while', 'switch', 'return', 'else', 'case']);
const INDENT = '  ';

const endsOperand = (token: Token | undefined): boolean =>
  token !== undefined &&
  (token.kind === 'operator' ? /^([)\]]|\+\+|--)$/.test(token.text) : !SPACED_WORDS.has(token.text));

function needsSpace(earlier: Token | undefined, before: Token, token: Token): boolean {
  if (TIGHT_BEFORE.has(token.text) || TIGHT_AFTER.has(before.text)) return false;
  if (['(', '++', '--'].includes(token.text) && endsOperand(before)) return false;
  const isPrefix = ['-', '+', '++', '--'].includes(before.text) && !endsOperand(earlier);
  return !isPrefix || /^[-+]/.test(token.text);
}

type Piece = Span & ({ kind: 'token'; token: Token } | { kind: 'comment' | 'directive'; token?: undefined });

/**
 * Splits the source into tokens, comments and directives. Comments and whole directives are kept as they were
 * typed.
 */
function piecesOf(source: string): Piece[] {
  const { tokens, comments } = lex(source);
  const pieces: Piece[] = [];
  for (const token of tokens) {
    const last = pieces.at(-1);
    if (last?.kind === 'directive' && !token.startsLine) last.end = token.end;
    else if (token.text === '#' && token.startsLine)
      pieces.push({ kind: 'directive', start: token.start, end: token.end });
    else pieces.push({ kind: 'token', token, start: token.start, end: token.end });
  }
  const all = [...pieces, ...comments.map(({ start, end }): Piece => ({ kind: 'comment', start, end }))].sort(
    (a, b) => a.start - b.start,
  );
  let reached = 0;
  return all.filter(({ start, end }) => start >= reached && (reached = end));
}

class Formatter {
  readonly lines: string[] = [];
  private line = '';
  /** The open brackets. The brace of an initialiser counts as a parenthesis. */
  private readonly open: string[] = [];
  private recent: Token[] = [];
  private isInStatement = false;
  private isLineDone = false;
  private isLabel = false;

  add(piece: Piece, text: string, breaks: number): void {
    const { token } = piece;
    const last = this.recent.at(-1);
    const isList = token?.text === '{' && (last?.text === '=' || this.open.at(-1) === '(');
    const closesBlock = token?.text === '}' && this.open.at(-1) !== '(';
    const isFree = !/\/\/|^\s*#/.test(this.line) && this.line !== '';
    const joins =
      isFree &&
      ((token?.text === '{' && !isList && this.isInStatement) ||
        (last?.text === '}' &&
          this.isLineDone &&
          token !== undefined &&
          (/^(else|;)$/.test(token.text) || (!breaks && /^\w+$/.test(text) && this.endsType))));
    const isTrailing = piece.kind === 'comment' && !breaks;
    if (!joins && !isTrailing && (breaks || this.isLineDone || closesBlock || piece.kind === 'directive'))
      this.endLine();
    const followsFunction = this.lines.at(-1) === '}' && !this.line;
    if (
      !this.line &&
      (breaks > 1 || followsFunction) &&
      !closesBlock &&
      this.lines.length &&
      !this.lines.at(-1)?.endsWith('{')
    )
      this.lines.push('');
    if (token && /^[)\]}]$/.test(text)) this.close();
    const isTight =
      token &&
      last &&
      this.line.endsWith(last.text) &&
      (!needsSpace(this.recent.at(-2), last, token) || (text === ':' && this.isLabel));
    this.line += this.line
      ? isTight
        ? ''
        : ' '
      : piece.kind === 'directive'
        ? ''
        : this.indent(text, closesBlock);
    this.line += text;
    if (token) this.follow(token, isList, closesBlock);
    else this.isLineDone ||= piece.kind === 'directive' || text.startsWith('//');
  }

  endLine(): void {
    if (this.line) this.lines.push(this.line);
    [this.line, this.isLineDone] = ['', false];
  }

  /** True when the last brace closed a struct, a block of variables or a `do`, so that its statement can continue. */
  private endsType = false;

  private close(): void {
    this.endsType = this.open.pop() === 'type';
  }

  private indent(text: string, closesBlock: boolean): string {
    const isContinued = this.isInStatement && !closesBlock && !/^[){\]]$/.test(text);
    const blocks = this.open.filter((kind) => kind !== '(').length;
    return INDENT.repeat(blocks + Number(isContinued));
  }

  private follow(token: Token, isList: boolean, closesBlock: boolean): void {
    const { text } = token;
    const last = this.recent.at(-1);
    if (text === '(' || text === '[' || isList) this.open.push('(');
    else if (text === '{') this.open.push(last?.kind === 'identifier' && last.text !== 'else' ? 'type' : '{');
    const endsLabel = text === ':' && this.isLabel;
    this.isLabel = text === 'case' || text === 'default' || (this.isLabel && !endsLabel);
    this.isLineDone =
      closesBlock || endsLabel || (text === '{' && !isList) || (text === ';' && this.open.at(-1) !== '(');
    this.isInStatement = !this.isLineDone;
    this.recent = [...this.recent.slice(-1), token];
  }
}

/**
 * Returns the source with one statement on each line, and even spacing and indentation. Line breaks inside a
 * statement and single blank lines are kept.
 */
export function formatted(source: string): string {
  const formatter = new Formatter();
  let at = 0;
  for (const piece of piecesOf(source)) {
    formatter.add(
      piece,
      source.slice(piece.start, piece.end),
      source.slice(at, piece.start).match(/\r\n?|\n/g)?.length ?? 0,
    );
    at = piece.end;
  }
  formatter.endLine();
  const result = formatter.lines.map((line) => `${line}\n`).join('');
  // In broken code, formatting could join two tokens into one. Such code is left unchanged.
  const [before, after] = [source, result].map((text) =>
    JSON.stringify(lex(text).tokens.map((token) => [token.text, token.text === '#' && token.startsLine])),
  );
  return before === after ? result : source;
}

/** Formats translated code, which has one token on each line, for reading. */
export const formatTranslation = (code: string): string =>
  formatted(code.replace(/^([^#\n].*)\n(?!#)/gm, '$1 '));
