import { ExpressionParser } from './parse-expressions';
import {
  LIFECYCLE_FUNCTIONS,
  NotUnderstood,
  type Declared,
  type Expression,
  type FunctionSyntax,
  type Statement,
  type StatementBody,
  type SwitchCase,
} from './syntax';

const NOTHING: StatementBody = { kind: 'block', body: [] };

/**
 * Parses a sketch. A statement with a fault becomes a statement of kind `fault`, and the rest is still parsed. Braces
 * that are missing or left over are no fault, since slides show parts of sketches.
 */
export class Parser extends ExpressionParser {
  private classDepth = 0;

  sketch(): Statement[] {
    const statements: Statement[] = [];
    while (this.peek().kind !== 'end')
      if (!this.take('}') && !this.take(')')) statements.push(this.statement());
    return statements;
  }

  protected block(): Statement[] {
    this.expect('{');
    const statements = this.statementsUntil(() => false);
    this.take('}');
    return statements;
  }

  /** A function that can only be at the top level closes the blocks that are still open. */
  private statementsUntil(stops: () => boolean): Statement[] {
    const isTopLevel = (): boolean =>
      !this.classDepth &&
      (this.is('void') || (this.is('function') && LIFECYCLE_FUNCTIONS.includes(this.peek(1).text)));
    const statements: Statement[] = [];
    while (this.peek().kind !== 'end' && !this.is('}') && !isTopLevel() && !stops())
      statements.push(this.statement());
    return statements;
  }

  private statement(parse: () => StatementBody = () => this.statementBody()): Statement {
    const [start, { line }] = [this.at, this.peek()];
    try {
      return { ...this.nested(parse), line };
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      this.recover(start);
      return { kind: 'fault', reason: error.message, line };
    }
  }

  /** Skips to the end of the faulty statement, with any block that it opens. */
  private recover(start: number): void {
    const fault = this.at;
    let open = 0;
    for (this.at = start; this.peek().kind !== 'end'; this.at++) {
      const isPast = this.at >= fault && this.at > start && open <= 0;
      if (isPast && (this.peek().startsLine || this.is('}') || this.is(';', -1))) return;
      open += Number(this.is('{')) - Number(this.is('}'));
    }
  }

  private end(): void {
    if (!this.take(';') && !this.peek().startsLine && !this.is('}') && this.peek().kind !== 'gap')
      this.fail('the end of the statement');
  }

  private condition(): Expression {
    this.expect('(');
    const test = this.expression();
    this.expect(')');
    return test;
  }

  private wordsSince(start: number): () => string[] {
    const end = this.at;
    let words: string[] | undefined;
    return () =>
      (words ??= this.tokens.slice(start, end).flatMap(({ kind, text }) => (kind === 'word' ? text : [])));
  }

  private statementBody(): StatementBody {
    const { kind, text } = this.peek();
    // A number that starts a statement is the number of its line.
    if (kind === 'gap' || kind === 'number' || kind === 'string' || this.is(';')) {
      this.at++;
      return NOTHING;
    }
    this.skipModifiers();
    if (this.is('{')) return { kind: 'block', body: this.block() };
    if (this.take('import') || this.take('package')) {
      while (!this.take(';') && !this.peek().startsLine) this.at++;
      return NOTHING;
    }
    if (this.take('if')) return this.branches();
    if (this.take('for')) return this.forLoop();
    if (this.take('while')) return { kind: 'loop', test: this.condition(), body: this.statement() };
    if (this.take('do')) {
      const body = this.statement();
      this.expect('while');
      return { kind: 'loop', body, test: this.condition(), isDo: true };
    }
    if (this.take('switch')) return this.cases();
    if (this.take('class') || this.take('interface')) return this.classBody();
    if (this.take('try') || this.take('finally')) return { kind: 'block', body: this.block() };
    if (this.take('catch')) {
      if (this.is('(')) this.parameters();
      this.block();
      return NOTHING;
    }
    if (this.take('function')) return { kind: 'function', definition: this.definition('') };
    if (text === 'return' || text === 'break' || text === 'continue') {
      this.at++;
      const value = this.is(';') || this.is('}') || this.peek().startsLine ? undefined : this.expression();
      this.end();
      return { kind: text, value };
    }
    const simple = this.simple();
    if (simple.kind !== 'function') this.end();
    return simple;
  }

  /** Parses a declaration, a Java function or an expression. */
  private simple(): StatementBody {
    const type = this.takeType();
    if (type === undefined) return { kind: 'expression', expression: this.expression() };
    if (this.is('(', 1)) return { kind: 'function', definition: this.definition(type) };
    const names = [this.declared(type)];
    while (this.take(',')) names.push(this.declared(type));
    return { kind: 'declaration', names };
  }

  private definition(type: string): FunctionSyntax {
    const { line } = this.peek();
    const [name, parameters] = [this.word(), this.parameters()];
    if (this.take('throws')) this.word();
    return { name, type, parameters, body: this.take(';') ? [] : this.block(), line };
  }

  private branches(): StatementBody {
    const [test, start] = [this.condition(), this.at];
    const yes = this.statement();
    const no = this.take('else') ? this.statement() : undefined;
    return { kind: 'if', test, yes, no, words: this.wordsSince(start) };
  }

  private forLoop(): StatementBody {
    this.expect('(');
    this.skipModifiers();
    const [before, { line }] = [this.at, this.peek()];
    const type = this.takeType() ?? 'let';
    if ([':', 'of', 'in'].some((word) => this.is(word, 1))) {
      const item: Declared = { name: this.word(), type };
      const takesKeys = this.tokens[this.at++].text === 'in';
      const list = this.expression();
      this.expect(')');
      return { kind: 'each', item, list, takesKeys, body: this.statement() };
    }
    this.at = before;
    const start = this.is(';') ? undefined : { ...this.simple(), line };
    this.expect(';');
    const test = this.is(';') ? undefined : this.expression();
    this.expect(';');
    const next = this.is(')') ? undefined : this.expression();
    this.expect(')');
    return { kind: 'loop', start, test, next, body: this.statement() };
  }

  private cases(): StatementBody {
    const [subject, start] = [this.condition(), this.at];
    const cases: SwitchCase[] = [];
    const startsCase = (): boolean => this.is('case') || this.is('default');
    this.expect('{');
    while (startsCase()) {
      const label = this.tokens[this.at++].text === 'case' ? this.assignment() : undefined;
      this.expect(':');
      cases.push({ label, body: this.statementsUntil(startsCase) });
    }
    this.take('}');
    return { kind: 'switch', subject, cases, words: this.wordsSince(start) };
  }

  private member(className: string): StatementBody {
    this.skipModifiers();
    if (this.is('(', 1)) {
      const definition = this.definition('');
      return {
        kind: 'function',
        definition: { ...definition, ...(definition.name === className && { name: 'constructor' }) },
      };
    }
    return this.is('=', 1) ? { kind: 'declaration', names: [this.declared('let')] } : this.statementBody();
  }

  private classBody(): StatementBody {
    const name = this.word();
    const parent = this.take('extends') ? this.word() : undefined;
    while (!this.take('{') && this.peek().kind !== 'end') this.at++;
    const members: Statement[] = [];
    this.classDepth++;
    while (!this.take('}') && this.peek().kind !== 'end')
      members.push(this.statement(() => this.member(name)));
    this.classDepth--;
    const fields = members.flatMap((member) => (member.kind === 'declaration' ? member.names : []));
    const methods = members.flatMap((member) => (member.kind === 'function' ? member.definition : []));
    const { line } = this.peek();
    const others = members.filter(({ kind }) => kind === 'fault' || kind === 'class');
    return {
      kind: 'block',
      body: [{ kind: 'class', definition: { name, parent, fields, methods }, line }, ...others],
    };
  }
}
