import { diagnosticAt, MAX_NESTING, type Diagnostic } from '../diagnostic';
import type { Token } from '../lexer';
import type { Name } from './syntax-tree';

/**
 * Returns a copy with no spare capacity. An array that has grown reserves extra memory, which adds up in a
 * large tree.
 */
export const trimmed = <T>(items: T[]): T[] => items.slice();

/**
 * A parser's position in its tokens. Errors are recorded and parsing continues, so unfinished code still has
 * a tree.
 */
export class Cursor {
  readonly errors: Diagnostic[] = [];
  /** Set when the nesting limit stopped the parse. */
  overflow: Diagnostic | undefined;
  index = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(private readonly tokens: readonly Token[]) {
    const offset = tokens.at(-1)?.end ?? 0;
    this.end = { kind: 'end', text: '', start: offset, end: offset, startsLine: false, spaced: false };
  }

  get atEnd(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead: number = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  take(): Name {
    const name = { text: this.peek().text, token: this.index };
    if (!this.atEnd) this.index++;
    return name;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`“${text}”`);
  }

  expected(what: string): void {
    const found = this.atEnd ? 'at the end' : `before “${this.peek().text}”`;
    this.errors.push(diagnosticAt(this.peek(), `Expected ${what} ${found}.`));
  }

  /** The index of the last token that was taken. */
  get last(): number {
    return this.index - 1;
  }

  /** Parses one level deeper. Past the limit the rest of the input is skipped, which unwinds the parser. */
  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING && !this.atEnd) {
      this.overflow = diagnosticAt(
        this.peek(),
        `This is nested more than ${MAX_NESTING} deep, which is the limit.`,
      );
      this.index = this.tokens.length;
    }
    const result = parse();
    this.depth--;
    return result;
  }

  /** Parses items up to `closer` or the end, skipping any token that starts no item. */
  repeatUntil<T>(closer: string, parse: () => T): T[] {
    const items: T[] = [];
    while (!this.atEnd && !this.at(closer)) {
      const before = this.index;
      const item = parse();
      if (this.index === before) this.index++;
      else items.push(item);
    }
    return trimmed(items);
  }
}
