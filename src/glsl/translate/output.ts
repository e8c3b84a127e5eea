import type { Span } from '../diagnostic';
import type { Token } from '../lexer';
import type { TokenRange } from '../parse/syntax-tree';
import { isSupplied } from '../sources';

/** One line of the GLSL that runs, and the place in the user's text that it stands for. */
export interface OutputLine {
  text: string;
  origin: Span | undefined;
}

type LineVisitor = (text: string, origin: Span | undefined) => unknown;

function takeAll(lines: readonly OutputLine[] | undefined, take: LineVisitor): void {
  if (lines) for (const { text, origin } of lines) take(text, origin);
}

/**
 * The translated shader as edits to the user's tokens. What no rule touches reaches the compiler as typed.
 * Each token gets a line of its own, so that the line in a compiler's message names the exact token.
 */
export class Output {
  private readonly head: OutputLine[] = [];
  private readonly declarations: OutputLine[] = [];
  private readonly tail: OutputLine[] = [];
  private readonly texts: string[];
  private readonly before = new Map<number, OutputLine[]>();
  private readonly after = new Map<number, OutputLine[]>();

  constructor(private readonly tokens: readonly Token[]) {
    this.texts = tokens.map(({ text }) => text);
  }

  prepend(text: string): void {
    this.head.push({ text, origin: undefined });
  }

  /** Adds text before all of the user's code, but after the directives that the code starts with. */
  declare(text: string): void {
    this.declarations.push(...text.split('\n').map((line) => ({ text: line, origin: undefined })));
  }

  append(text: string): void {
    this.tail.push({ text, origin: undefined });
  }

  /** Replaces a token's text. An empty text removes the token. */
  replace(token: number, text: string): void {
    this.texts[token] = text;
  }

  /** Sets the text before a token, replacing anything that was put there so far. */
  setPrefix(token: number, text: string): void {
    this.before.set(token, text ? [{ text, origin: this.originOf(token) }] : []);
  }

  /** Puts text around a range of tokens. Later wraps go around earlier ones. */
  wrap({ first, last }: TokenRange, opening: string, closing: string): void {
    this.before.set(first, [
      { text: opening, origin: this.originOf(first) },
      ...(this.before.get(first) ?? []),
    ]);
    this.insertAfter(last, [{ text: closing, origin: this.originOf(last) }]);
  }

  /** Adds code of our own before a token, and before all that was put there so far. */
  insertBefore(token: number, text: string): void {
    this.before.set(token, [{ text, origin: undefined }, ...(this.before.get(token) ?? [])]);
  }

  insertAfter(token: number, lines: readonly OutputLine[]): void {
    this.after.set(token, [...(this.after.get(token) ?? []), ...lines]);
  }

  /** Returns the lines that a range of tokens has become so far. */
  copy(range: TokenRange): OutputLine[] {
    const lines: OutputLine[] = [];
    this.visit(range, (text, origin) => lines.push({ text, origin }));
    return lines;
  }

  remove({ first, last }: TokenRange): void {
    for (let i = first; i <= last; i++) {
      this.texts[i] = '';
      this.before.delete(i);
      this.after.delete(i);
    }
  }

  private originOf(token: number): Span | undefined {
    return isSupplied(this.tokens[token]) ? undefined : this.tokens[token];
  }

  code(): string {
    const texts: string[] = [];
    this.visitAll((text) => texts.push(text));
    return texts.join('\n');
  }

  lines(): OutputLine[] {
    const lines: OutputLine[] = [];
    this.visitAll((text, origin) => lines.push({ text, origin }));
    return lines;
  }

  private visit({ first, last }: TokenRange, take: LineVisitor): void {
    for (let i = first; i <= last; i++) {
      takeAll(this.before.get(i), take);
      if (this.texts[i]) take(this.texts[i], this.originOf(i));
      takeAll(this.after.get(i), take);
    }
  }

  private visitAll(take: LineVisitor): void {
    const code = Math.max(
      0,
      this.tokens.findIndex(({ kind }) => kind !== 'directive'),
    );
    takeAll(this.head, take);
    this.visit({ first: 0, last: code - 1 }, take);
    takeAll(this.declarations, take);
    this.visit({ first: code, last: this.tokens.length - 1 }, take);
    takeAll(this.tail, take);
  }
}
