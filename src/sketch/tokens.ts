import { mendCharacters } from '../files/mend';

// The tokens of Java and JavaScript, as slides show them.

export interface Token {
  /** A `gap` is the `...` that stands for code which a slide leaves out. */
  kind: 'word' | 'number' | 'string' | 'operator' | 'gap' | 'end';
  /** A string's text has no quotes. */
  text: string;
  /** Counted from 1. */
  line: number;
  startsLine: boolean;
}

export interface Lexed {
  tokens: Token[];
  /** The comment on each line that has one. */
  comments: ReadonlyMap<number, string>;
}

const LINE_NUMBER: RegExp = /^[ \t]*(\d{1,4})(?:[.:|)]?(?=[ \t]|$)(?![ \t]*[,*/+)\]])|(?=[A-Za-z}]|\/\/))/;

/** Removes the numbers of a listing: those that start most lines, and rise from each to the next. */
function withoutLineNumbers(text: string): string {
  const lines = text.split('\n');
  const numbers = lines.flatMap((line) => LINE_NUMBER.exec(line)?.[1] ?? []).map(Number);
  const rising = numbers.filter((number, i) => !i || number === numbers[i - 1] + 1);
  const isListing = rising.length > 0.6 * lines.filter((line) => line.trim()).length;
  return isListing ? lines.map((line) => line.replace(LINE_NUMBER, '')).join('\n') : text;
}

/** Mends what slides and word processors do to code. Lines keep their numbers. */
export function cleaned(text: string): string {
  return withoutLineNumbers(
    mendCharacters(text.replace(/\r\n?/g, '\n'))
      .replace(/^[ \t]*```.*$/gm, '')
      .replace(/^[ \t]*[•▪◦]/gm, '')
      .replace(/[‘’]/g, "'")
      .replaceAll('…', '...')
      .replaceAll('π', 'PI'),
  );
}

const PATTERN: RegExp = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*[^]*?(?:\*/|$))`,
    String.raw`(?<string>"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\x60[^\x60]*\x60)`,
    String.raw`(?<color>#[\dA-Fa-f]{6}\b)`,
    String.raw`(?<gap>\.{3,}(?![\p{L}_$[.])|\. \. \.)`,
    String.raw`(?<number>0[xX][\dA-Fa-f]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[fFdDlL]?)`,
    String.raw`(?<word>[\p{L}_$][\p{L}\d_$]*)`,
    String.raw`\.\.\.|[=!]==?|=>|->|\+\+|--|&&|\|\||\?\?|\*\*|<<|>>>?|[-+*/%<>&|^]=|\S|\n`,
  ].join('|'),
  'gu',
);

/** Splits text that has been through `cleaned`. The last token is of kind `end`. */
export function tokensOf(text: string): Lexed {
  const tokens: Token[] = [];
  const comments = new Map<number, string>();
  let line = 1;
  for (const { 0: found, groups = {} } of text.matchAll(PATTERN)) {
    const add = (kind: Token['kind'], content: string = found): number =>
      tokens.push({ kind, text: content, line, startsLine: tokens.at(-1)?.line !== line });
    if (groups.comment) comments.set(line, found.replace(/^\/[/*]|\*\/$/g, '').trim());
    else if (groups.string)
      add(
        'string',
        found.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ({ n: '\n', t: '\t' })[letter] ?? letter),
      );
    else if (groups.color) add('string');
    else if (found !== '\n')
      add((['gap', 'number', 'word'] as const).find((kind) => groups[kind]) ?? 'operator');
    if (found.includes('\n')) line += found.split('\n').length - 1;
  }
  tokens.push({ kind: 'end', text: '', line, startsLine: true });
  return { tokens, comments };
}
