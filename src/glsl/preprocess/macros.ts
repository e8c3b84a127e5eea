import {
  diagnosticAt,
  MAX_NESTING,
  MAX_SHADER_SIZE,
  OVER_SIZE_LIMIT,
  type Diagnostic,
  type Span,
} from '../diagnostic';
import { lex, type Token } from '../lexer';

export interface Macro {
  /** Undefined for a macro that is used without brackets. */
  parameters: string[] | undefined;
  /** The replacement tokens. It is a function for macros such as `__LINE__`, which depend on where they are used. */
  body: readonly Token[] | ((use: Token) => readonly Token[]);
}

/** The most tokens that expansion may handle, including those that expand to nothing. */
const MAX_WORK = 4 * MAX_SHADER_SIZE;

/** Tokens waiting to be read, and the macro that they came from. */
interface Source {
  tokens: readonly Token[];
  next: number;
  macro?: string;
}

export const SHADER_TOO_LARGE = `This shader is ${OVER_SIZE_LIMIT}, once its macros and includes are expanded.`;

/** Expands macros by C's rules. Tokens from a macro's body get the span of the macro's name in the user's text. */
export class MacroExpander {
  readonly macros = new Map<string, Macro>();
  /** Set when a limit was exceeded. Nothing is expanded after that. */
  overflow: Diagnostic | undefined;
  private readonly active = new Set<string>();
  /** Macro names that were found inside their own expansion. They are never expanded again. */
  private readonly finished = new WeakSet<Token>();
  private work = 0;
  private depth = 0;

  constructor(private readonly errors: Diagnostic[]) {}

  expand(tokens: readonly Token[]): Token[] {
    const output: Token[] = [];
    const sources: Source[] = [{ tokens, next: 0 }];
    let size = 0;
    for (let token = this.read(sources); token && !this.overflow; token = this.read(sources)) {
      const macro = token.kind === 'identifier' && !this.finished.has(token) && this.macros.get(token.text);
      if (macro && this.active.has(token.text)) {
        token = { ...token };
        this.finished.add(token);
      } else if (macro && (!macro.parameters || this.peek(sources)?.text === '(')) {
        this.invoke(token, macro, sources);
        continue;
      }
      output.push(token);
      size += token.text.length;
      this.countWork(token, 0, size);
    }
    return output;
  }

  countWork(place: Span, work: number, size: number = 0): void {
    this.work += work;
    if (this.work > MAX_WORK || size > MAX_SHADER_SIZE)
      this.overflow ??= diagnosticAt(place, SHADER_TOO_LARGE);
  }

  private peek(sources: Source[]): Token | undefined {
    for (let top = sources.at(-1); top; top = sources.at(-1)) {
      if (top.next < top.tokens.length) return top.tokens[top.next];
      sources.pop();
      if (top.macro) this.active.delete(top.macro);
    }
    return undefined;
  }

  private read(sources: Source[]): Token | undefined {
    const token = this.peek(sources);
    if (token) sources[sources.length - 1].next++;
    return token;
  }

  private readArguments(use: Token, count: number, sources: Source[]): Token[][] | undefined {
    const args: Token[][] = [[]];
    let open = 0;
    this.read(sources);
    for (let token = this.read(sources); token; token = this.read(sources)) {
      this.countWork(use, 1);
      if (open === 0 && token.text === ')') {
        const given = count === 0 && args.length === 1 && args[0].length === 0 ? 0 : args.length;
        if (given === count) return args;
        this.errors.push(diagnosticAt(use, `The macro ${use.text} takes ${count} arguments, not ${given}.`));
        return undefined;
      }
      open += Number(token.text === '(') - Number(token.text === ')');
      if (open === 0 && token.text === ',') args.push([]);
      else args[args.length - 1].push(token);
    }
    this.errors.push(diagnosticAt(use, `The arguments of the macro ${use.text} are never closed with “)”.`));
    return undefined;
  }

  private invoke(use: Token, macro: Macro, sources: Source[]): void {
    const args = macro.parameters ? this.readArguments(use, macro.parameters.length, sources) : [];
    if (!args) return;
    if (this.depth + this.active.size >= MAX_NESTING) {
      this.overflow ??= diagnosticAt(
        use,
        `Macros are nested more than ${MAX_NESTING} deep, which is the limit.`,
      );
      return;
    }
    this.depth++;
    sources.push({ tokens: this.substitute(use, macro, args), next: 0, macro: use.text });
    this.depth--;
    this.active.add(use.text);
  }

  private substitute(use: Token, macro: Macro, args: Token[][]): Token[] {
    const body = typeof macro.body === 'function' ? macro.body(use) : macro.body;
    const placed = (token: Token): Token => ({ ...token, start: use.start, end: use.end });
    const expandedArgs: Token[][] = [];
    const result: Token[] = [];
    let canPaste = false;
    for (let i = 0; i < body.length && !this.overflow; i++) {
      if (body[i].text === '##') continue;
      const pastesLeft = body[i - 1]?.text === '##';
      const position = macro.parameters?.indexOf(body[i].text) ?? -1;
      let tokens: Token[];
      if (position < 0) tokens = [placed(body[i])];
      else if (pastesLeft || body[i + 1]?.text === '##') tokens = args[position];
      else tokens = expandedArgs[position] ??= this.expand(args[position]);
      if (pastesLeft && canPaste && tokens.length) {
        const joined = (result.pop()?.text ?? '') + tokens[0].text;
        this.countWork(use, joined.length);
        tokens = [...lex(joined).tokens.map(placed), ...tokens.slice(1)];
      }
      canPaste = tokens.length > 0 || (pastesLeft && canPaste);
      this.countWork(use, tokens.length + 1);
      for (const token of tokens) result.push(token);
    }
    return result;
  }
}
