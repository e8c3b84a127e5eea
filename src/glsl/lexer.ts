import { cachedByText } from '../base/text-cache';
import type { Span } from './diagnostic';

type TokenKind = 'identifier' | 'number' | 'operator' | 'string' | 'invalid' | 'directive' | 'end';

export interface Token extends Span {
  kind: TokenKind;
  text: string;
  /** The token is the first on its line. Only such a `#` starts a directive. */
  startsLine: boolean;
  /** White space or a comment comes before the token. This tells `#define F (x)` from `#define F(x)`. */
  spaced: boolean;
  /** For a token of a host's chunk: the name in the user's `#include` that brought it in. */
  includedAt?: Span;
}

export interface Comment extends Span {
  text: string;
}

export interface Lexed {
  tokens: Token[];
  comments: Comment[];
}

type Lexeme = TokenKind | 'newline' | 'space' | 'comment';

/**
 * Each kind of lexeme, with the characters that it can start with and its pattern. The first that matches is
 * taken.
 */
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

/** The lexemes that can start with a character, by character code. Filled on first use. */
const candidates: (typeof LEXEMES | undefined)[] = [];

/** Returns the lexeme that starts at an offset. Its pattern's `lastIndex` is then the offset where it ends. */
function lexemeAt(text: string, at: number): (typeof LEXEMES)[number] {
  const known = (candidates[text.charCodeAt(at)] ??= LEXEMES.filter(([, starts]) => starts.test(text[at])));
  for (let i = 0; ; i++) {
    known[i][2].lastIndex = at;
    if (known[i][2].test(text)) return known[i];
  }
}

const CONTINUATION: RegExp = /\\(?:\r\n?|\n)/g;

/** Joins continued lines. `original` maps an offset back to the source, and must be called with rising offsets. */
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

/** Splits any text into tokens. Characters that belong to no token become `invalid` tokens. */
export function lex(source: string): Lexed {
  const { text, original } = joinLines(source);
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  // Tokens that are spelt alike share one string.
  const interned = cachedByText(Infinity, (spelling) => spelling);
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
      const spelling = next > at + 1 ? interned(text.slice(at, next)) : text[at];
      tokens.push({ kind, text: spelling, start, end, startsLine, spaced });
      startsLine = spaced = false;
    }
  }
  return { tokens, comments };
}

/** Returns the message that says why an `invalid` or `string` token is not allowed in GLSL. */
export function describeStrayToken({ kind, text }: Token): string {
  if (text.startsWith('/*')) return 'This comment is never closed with */.';
  if (kind === 'string') return 'GLSL has no strings.';
  const code = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `The character “${text}” (U+${code}) is not part of GLSL.`;
}
