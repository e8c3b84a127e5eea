import { cachedByText } from '../base/text-cache';
import type { Span } from './diagnostic';

type TokenKind = 'identifier' | 'number' | 'operator' | 'string' | 'invalid' | 'directive' | 'end';

export interface Token extends Span {
  kind: TokenKind;
  text: string;
  /** First on its line, which is what makes `#` start a directive. */
  startsLine: boolean;
  /** White space or a comment comes before it, which tells `#define F (x)` from `#define F(x)`. */
  spaced: boolean;
}

export interface Comment extends Span {
  text: string;
}

export interface Lexed {
  tokens: Token[];
  comments: Comment[];
}

type Lexeme = TokenKind | 'newline' | 'space' | 'comment';

/** Each with the characters that it can start with. The first that matches is taken. */
const LEXEMES: readonly (readonly [Lexeme, starts: RegExp, whole: RegExp])[] = [
  ['newline', /[\r\n]/, /[\r\n]+/y],
  ['space', /\s/, /[ \t\v\f\ufeff]+/y],
  ['comment', /\//, /\/\/[^\r\n]*|\/\*[^]*?\*\//y],
  ['invalid', /\//, /\/\*[^]*/y],
  ['identifier', /[A-Za-z_]/, /\w+/y],
  // Trailing letters stay with the number, so that `1.0x` is one bad token and not two good ones.
  ['number', /[\d.]/, /0[xX]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?\w*/y],
  ['operator', /\W/, /<<=|>>=|\+\+|--|<<|>>|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=|[-+*/%<>=!&|^~?:;,.(){}[\]#]/y],
  ['string', /["']/, /"[^"\r\n]*"|'[^'\r\n]*'/y],
  ['invalid', /[^]/, /[\ud800-\udbff][\udc00-\udfff]|[^]/y],
];

/** By character code. */
const candidates: (typeof LEXEMES | undefined)[] = [];

/** What starts at an offset. Its pattern's `lastIndex` is then where it ends. */
function lexemeAt(text: string, at: number): (typeof LEXEMES)[number] {
  const known = (candidates[text.charCodeAt(at)] ??= LEXEMES.filter(([, starts]) => starts.test(text[at])));
  for (let i = 0; ; i++) {
    known[i][2].lastIndex = at;
    if (known[i][2].test(text)) return known[i];
  }
}

const CONTINUATION: RegExp = /\\(?:\r\n?|\n)/g;

/** Joins continued lines. `original` maps offsets back, and must be asked in rising order. */
function joinLines(source: string): { text: string; original: (offset: number) => number } {
  const breaks = [...source.matchAll(CONTINUATION)];
  let passed = 0;
  let removed = 0;
  return {
    text: breaks.length ? source.replace(CONTINUATION, '') : source,
    original(offset) {
      while (passed < breaks.length && breaks[passed].index <= offset + removed) {
        removed += breaks[passed++][0].length;
      }
      return offset + removed;
    },
  };
}

/** Splits any text into tokens. What belongs to no token becomes an `invalid` one. */
export function lex(source: string): Lexed {
  const { text, original } = joinLines(source);
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  // Tokens that are spelt alike share one string.
  const spelt = cachedByText(Infinity, (spelling) => spelling);
  let startsLine = true;
  let spaced = false;
  for (let at = 0, next; at < text.length; at = next) {
    const { 0: kind, 2: pattern } = lexemeAt(text, at);
    next = pattern.lastIndex;
    const start = original(at);
    const end = original(next - 1) + 1;
    if (kind === 'newline' || kind === 'space' || kind === 'comment') {
      if (kind === 'comment') comments.push({ text: text.slice(at, next), start, end });
      startsLine ||= kind === 'newline';
      spaced = true;
    } else {
      const spelling = next > at + 1 ? spelt(text.slice(at, next)) : text[at];
      tokens.push({ kind, text: spelling, start, end, startsLine, spaced });
      startsLine = spaced = false;
    }
  }
  return { tokens, comments };
}

/** Why an `invalid` or `string` token cannot stand in GLSL. */
export function describeStrayToken({ kind, text }: Token): string {
  if (text.startsWith('/*')) return 'This comment is never closed with */.';
  if (kind === 'string') return 'GLSL has no strings.';
  const code = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `The character “${text}” (U+${code}) is not part of GLSL.`;
}
