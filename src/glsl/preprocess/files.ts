import { MAX_SHADER_SIZE, type Span } from '../diagnostic';
import { lex, type Comment, type Token } from '../lexer';
import type { SourceFile } from '../sources';
import { SHADER_TOO_LARGE } from './macros';

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/**
 * The shader and the files that it has included so far. Each is lexed once, and gets a range of offsets of
 * its own.
 */
export class SourceFiles {
  readonly files: SourceFile[] = [];
  readonly comments: Comment[] = [];
  source = '';
  private readonly lexed = new Map<string, Token[]>();

  constructor(private readonly includes: Readonly<Record<string, string>>) {}

  add(name: string | undefined, text: string): Token[] {
    const base = this.source.length;
    const { tokens, comments } = lex(text);
    const shifted = <T extends Span>(span: T): T =>
      base ? { ...span, start: span.start + base, end: span.end + base } : span;
    this.files.push({ name, text, base });
    for (const comment of comments) this.comments.push(shifted(comment));
    this.source += `${text}\n`;
    return tokens.map(shifted);
  }

  /**
   * Returns an included file's tokens, or an error message. A project has no folders, so a path that matches
   * no name exactly is matched by its last part.
   */
  open(path: string): { name: string; tokens: Token[] } | string {
    const names = Object.keys(this.includes);
    const name = Object.hasOwn(this.includes, path)
      ? path
      : names.find((other) => baseName(other) === baseName(path));
    if (name === undefined) {
      const others = names.length
        ? ` It has ${names
            .slice(0, 8)
            .map((other) => `“${other}”`)
            .join(', ')}.`
        : '';
      return `The project has no file named “${path}”.${others} Add it with + beside the tabs, or drop it here.`;
    }
    if (!this.lexed.has(name) && this.source.length + this.includes[name].length > 2 * MAX_SHADER_SIZE)
      return SHADER_TOO_LARGE;
    const tokens = this.lexed.get(name) ?? this.add(name, this.includes[name]);
    this.lexed.set(name, tokens);
    return { name, tokens };
  }
}
