import { MAX_NESTING } from '../glsl/diagnostic';
import {
  lastNameOf,
  NotUnderstood,
  NUMBER_TYPES,
  OverLimit,
  type Declared,
  type Expression,
  type Statement,
} from './syntax';
import type { Token } from './tokens';

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['|| ??', '&&', '|', '^', '&', '== != === !==', '< > <= >=', '<< >> >>>', '+ -', '* / %', '**'].flatMap(
    (operators, level) => operators.split(' ').map((operator): [string, number] => [operator, level + 1]),
  ),
);
const MODIFIERS: ReadonlySet<string> = new Set(
  'public private protected static final async abstract export'.split(' '),
);
const NOT_TYPES: ReadonlySet<string> = new Set('new return else await typeof case throw function'.split(' '));
const ONE: Expression = { kind: 'number', value: 1, isWhole: true };

/** Parses the expressions of Java and JavaScript. A fault is thrown as `NotUnderstood`. */
export abstract class ExpressionParser {
  /** The names of the variables and fields that something is assigned to. */
  readonly assigned = new Set<string>();
  protected at = 0;
  private depth = 0;

  constructor(protected readonly tokens: readonly Token[]) {}

  protected abstract block(): Statement[];

  protected peek(ahead: number = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  protected is(text: string, ahead: number = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.kind !== 'string';
  }

  protected take(text: string): boolean {
    const isThere = this.is(text);
    if (isThere) this.at++;
    return isThere;
  }

  protected fail(wanted: string): never {
    const { kind, text } = this.peek();
    throw new NotUnderstood(`Expected ${wanted}, but found ${kind === 'end' ? 'the end' : `“${text}”`}.`);
  }

  protected expect(text: string): void {
    if (!this.take(text)) this.fail(`“${text}”`);
  }

  protected word(): string {
    return this.peek().kind === 'word' ? this.tokens[this.at++].text : this.fail('a name');
  }

  protected nested<T>(parse: () => T): T {
    try {
      this.deepen();
      return parse();
    } finally {
      this.depth--;
    }
  }

  private deepen(): void {
    if (++this.depth > MAX_NESTING)
      throw new OverLimit(`This code is nested more than ${MAX_NESTING} deep, which is the limit.`);
  }

  protected skipModifiers(): void {
    while (this.peek(1).kind === 'word' && (MODIFIERS.has(this.peek().text) || this.is('@')))
      this.at += this.is('@') ? 2 : 1;
  }

  /** Returns the number of tokens of a type such as `Map<String, int[]>[]` that starts here. */
  private typeLength(takesBrackets: boolean): number {
    let length = 1;
    while (this.is('.', length) && this.peek(length + 1).kind === 'word') length += 2;
    if (this.is('<', length)) {
      let [end, open] = [length + 1, 1];
      for (; open > 0 && /^([\p{L}_][\p{L}\d_]*|[<,.?[\]]|>+)$/u.test(this.peek(end).text); end++)
        open += this.is('<', end) ? 1 : this.peek(end).text.startsWith('>') ? -this.peek(end).text.length : 0;
      if (!open) length = end;
    }
    while (takesBrackets && this.is('[', length) && this.is(']', length + 1)) length += 2;
    return length;
  }

  /** Takes a type, or `let`, `const` or `var`, if one stands here with a name after it. */
  protected takeType(): string | undefined {
    const { kind, text } = this.peek();
    if (kind !== 'word' || NOT_TYPES.has(text)) return undefined;
    const length = this.typeLength(true);
    const name = this.peek(length);
    const isKeyword = /^(let|const|var)$/.test(text) || NUMBER_TYPES.has(text);
    if (name.kind !== 'word' || /^(of|in)$/.test(name.text) || (name.startsLine && !isKeyword))
      return undefined;
    this.at += length;
    return this.is(']', -1) ? `${text}[]` : text;
  }

  protected declared(type: string): Declared {
    const name = this.word();
    let full = type;
    while (this.take('[')) {
      this.expect(']');
      full = `${type.replace('[]', '')}[]`;
    }
    return { name, type: full, value: this.take('=') ? this.assignment() : undefined };
  }

  private separated<T>(closing: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.take(closing)) {
      items.push(item());
      if (!this.take(',') && !this.is(closing)) this.fail(`“,” or “${closing}”`);
    }
    return items;
  }

  protected parameters(): Declared[] {
    this.expect('(');
    return this.separated(')', () => {
      this.skipModifiers();
      return this.peek().kind === 'gap' && ++this.at ? [] : [this.declared(this.takeType() ?? 'let')];
    }).flat();
  }

  protected expression(): Expression {
    const items = [this.assignment()];
    while (this.take(',')) items.push(this.assignment());
    return items.length > 1 ? { kind: 'sequence', items } : items[0];
  }

  protected assignment(): Expression {
    return this.nested(() => {
      const left = this.binary(1);
      if (this.take('?')) {
        const yes = this.assignment();
        this.expect(':');
        return { kind: 'choice', test: left, yes, no: this.assignment() };
      }
      const { kind, text } = this.peek();
      if (kind !== 'operator' || !/^[-+*/%&|^]?=$/.test(text)) return left;
      this.at++;
      return this.assigning(left, text.slice(0, -1), this.assignment());
    });
  }

  private assigning(
    target: Expression,
    operator: string,
    value: Expression,
    isPostfix?: boolean,
  ): Expression {
    this.assigned.add(lastNameOf(target));
    return { kind: 'assignment', operator, target, value, isPostfix };
  }

  /** Builds a chain such as `a + b + c` or `a.b().c`. Each link makes the tree deeper, and so counts as nesting. */
  private chain(first: Expression, link: (left: Expression) => Expression | undefined): Expression {
    const { depth } = this;
    try {
      let left = first;
      for (let longer = link(left); longer; longer = link(left)) {
        left = longer;
        this.deepen();
      }
      return left;
    } finally {
      this.depth = depth;
    }
  }

  private binary(least: number): Expression {
    return this.chain(this.prefixed(), (left) => {
      const { kind, text: operator } = this.peek();
      const level = (kind === 'operator' && PRECEDENCE.get(operator)) || 0;
      if (level < least) return undefined;
      this.at++;
      return { kind: 'binary', operator, left, right: this.binary(level + 1) };
    });
  }

  private prefixed(): Expression {
    const { kind, text } = this.peek();
    const operand = (skipped: number): Expression => {
      this.at += skipped;
      return this.nested(() => this.prefixed());
    };
    if (this.is('await')) return operand(1);
    if (this.is('++') || this.is('--')) return this.assigning(operand(1), text[0], ONE);
    if (kind === 'operator' && /^([-+!~]|\.\.\.)$/.test(text))
      return { kind: 'prefix', operator: text, operand: operand(1) };
    if (this.is('(') && this.is(')', 2)) {
      const [type, next] = [this.peek(1).text, this.peek(3)];
      if (NUMBER_TYPES.has(type)) return { kind: 'prefix', operator: type, operand: operand(3) };
      if (/^[A-Z]\w*[a-z]/.test(type) && next.kind === 'word' && !next.startsLine) return operand(3);
    }
    return this.chain(this.primary(), (object) => this.suffixed(object));
  }

  private suffixed(object: Expression): Expression | undefined {
    const { text, startsLine } = this.peek();
    if (this.take('.')) return { kind: 'member', object, name: this.word() };
    if (this.take('('))
      return { kind: 'call', callee: object, args: this.separated(')', () => this.assignment()) };
    if (startsLine) return undefined;
    if (this.take('++') || this.take('--')) return this.assigning(object, text[0], ONE, true);
    if (!this.take('[')) return undefined;
    const index = this.expression();
    this.expect(']');
    return { kind: 'index', object, index };
  }

  private isArrow(): boolean {
    let length = 1;
    if (this.is('(')) {
      while (this.peek(length).kind === 'word' || this.is(',', length)) length++;
      if (!this.is(')', length++)) return false;
    }
    return this.is('=>', length) || this.is('->', length);
  }

  private functionValue(): Expression {
    const { line } = this.peek();
    if (this.take('function') && !this.is('(')) this.word();
    const parameters = this.is('(') ? this.parameters() : [{ name: this.word(), type: 'let' }];
    if (!this.take('=>')) this.take('->');
    const body: Statement[] = this.is('{')
      ? this.block()
      : [{ kind: 'return', value: this.assignment(), line }];
    return { kind: 'function', definition: { name: '', type: '', parameters, body, line } };
  }

  private construction(): Expression {
    const length = this.typeLength(false);
    const type = this.peek(this.is('.', 1) ? 2 : 0).text;
    this.at += length;
    if (!this.is('['))
      return { kind: 'new', type, args: this.take('(') ? this.separated(')', () => this.assignment()) : [] };
    const args: Expression[] = [];
    while (this.take('[')) args.push(...this.separated(']', () => this.assignment()));
    return this.is('{') ? this.primary() : { kind: 'array', type, args };
  }

  private braces(): Expression {
    if (!this.is('}') && !this.is(':', 1))
      return { kind: 'list', items: this.separated('}', () => this.assignment()) };
    const entries = this.separated('}', (): [string, Expression] => {
      const { text } = this.peek();
      this.at++;
      return [text, this.take(':') ? this.assignment() : { kind: 'name', name: text }];
    });
    return { kind: 'record', entries };
  }

  private primary(): Expression {
    this.take('async');
    if (this.is('function') || this.isArrow()) return this.functionValue();
    if (this.take('new')) return this.construction();
    if (this.take('{')) return this.braces();
    if (this.take('[')) return { kind: 'list', items: this.separated(']', () => this.assignment()) };
    if (this.take('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const { kind, text } = this.peek();
    if (kind === 'operator' || kind === 'end') this.fail('a value');
    this.at++;
    if (kind === 'word') return { kind: 'name', name: text };
    if (kind !== 'number') return kind === 'gap' ? { kind } : { kind, text };
    const isHex = /^0x/i.test(text);
    return { kind, value: isHex ? Number(text) : parseFloat(text), isWhole: isHex || /^\d+l?$/i.test(text) };
  }
}
