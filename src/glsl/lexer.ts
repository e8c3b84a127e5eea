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

const LEXEMES: readonly (readonly [Lexeme, string])[] = [
  ['newline', String.raw`[\r\n]+`],
  ['space', String.raw`[ \t\v\f\ufeff]+`],
  ['comment', String.raw`//[^\r\n]*|/\*[^]*?\*/`],
  ['invalid', String.raw`/\*[^]*`],
  ['identifier', String.raw`[A-Za-z_]\w*`],
  // Trailing letters stay with the number, so that `1.0x` is one bad token and not two good ones.
  ['number', String.raw`0[xX]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?\w*`],
  [
    'operator',
    String.raw`<<=|>>=|\+\+|--|<<|>>|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=|[-+*/%<>=!&|^~?:;,.(){}[\]#]`,
  ],
  ['string', String.raw`"[^"\r\n]*"|'[^'\r\n]*'`],
  ['invalid', String.raw`[\ud800-\udbff][\udc00-\udfff]|[^]`],
];
const PATTERN: RegExp = new RegExp(LEXEMES.map(([, pattern]) => `(${pattern})`).join('|'), 'g');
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
  let startsLine = true;
  let spaced = false;
  for (const match of text.matchAll(PATTERN)) {
    const [kind] = LEXEMES[match.indexOf(match[0], 1) - 1];
    const start = original(match.index);
    const end = original(match.index + match[0].length - 1) + 1;
    if (kind === 'newline' || kind === 'space' || kind === 'comment') {
      if (kind === 'comment') comments.push({ text: match[0], start, end });
      startsLine ||= kind === 'newline';
      spaced = true;
    } else {
      tokens.push({ kind, text: match[0], start, end, startsLine, spaced });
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
