import { SketchEvaluator } from './evaluator';
import { operate, testOf } from './operators';
import { combined, not, truth, type Quantity } from './quantity';
import type { Place } from './stand-ins';
import type { Style } from './style';
import {
  lastNameOf,
  NotUnderstood,
  type ClassSyntax,
  type Declared,
  type FunctionSyntax,
  type Statement,
  type StatementOf,
} from './syntax';
import {
  colorFrom,
  is,
  itemsOf,
  missing,
  type Cell,
  type Closure,
  type Color,
  type Scope,
  type SketchMatrix,
  type Value,
} from './values';

/** How a statement leaves its block early. */
interface Exit {
  kind: 'return' | 'break' | 'continue';
  value?: Value;
}

const MAX_CALL_DEPTH = 32;
const COLOR_FIELDS = ['fill', 'stroke'] as const;

const calledName = (statement: Statement | undefined): string =>
  statement?.kind === 'expression' && statement.expression.kind === 'call'
    ? lastNameOf(statement.expression.callee)
    : '';

/** Follows a sketch's statements in order. Loops are written out, and a line that is not understood is noted. */
export class Walker extends SketchEvaluator {
  /** The sketch's functions, each with whether a line that is read has called it. */
  readonly functions = new Map<FunctionSyntax, boolean>();

  walk(statements: readonly Statement[]): Exit | undefined {
    for (const statement of statements) this.hoist(statement);
    for (const [i, statement] of statements.entries()) {
      const exit = this.attempt(statement, {
        before: calledName(statements[i - 1]),
        after: calledName(statements[i + 1]),
      });
      if (exit) return exit;
    }
    return undefined;
  }

  enter({ forms, scope }: Closure, args: readonly Value[], name: string = forms[0].name): Value {
    const { reading } = this;
    const form =
      forms.findLast(({ parameters }) => parameters.length === args.length) ?? forms[forms.length - 1];
    if (this.callStack.length >= MAX_CALL_DEPTH)
      throw new NotUnderstood(
        `“${name}” calls itself without end, or calls are more than ${MAX_CALL_DEPTH} deep.`,
      );
    const { line, use } = reading;
    if (this.functions.has(form)) this.functions.set(form, true);
    this.callStack.push(name);
    try {
      return this.within(scope, () => {
        this.scope.isCall = true;
        for (const [i, { name: parameter, type, value }] of form.parameters.entries())
          this.scope.cells.set(parameter, reading.cell(args[i] ?? (value && this.value(value)), type));
        return reading.typed(this.walk(form.body)?.value, form.type);
      });
    } finally {
      this.callStack.pop();
      Object.assign(reading, { line, use });
    }
  }

  protected construct(type: string, args: readonly Value[]): Value {
    const classes: ClassSyntax[] = [];
    for (
      let next = this.classes.get(type);
      next && !classes.includes(next);
      next = this.classes.get(next.parent ?? '')
    )
      classes.push(next);
    const self = this.instance(classes);
    this.loopDepth++;
    try {
      this.within({ cells: self.fields, parent: this.globals, self, owner: classes[0] }, () => {
        for (const field of classes.toReversed().flatMap(({ fields }) => fields))
          self.fields.set(field.name, this.declared(field));
      });
      const constructor = this.method(self, 'constructor', classes, args.length);
      if (constructor) this.enter(constructor, args, type);
    } finally {
      this.loopDepth--;
    }
    return self;
  }

  private within<T>(parent: Scope, work: () => T): T {
    const { scope } = this;
    this.scope = { cells: new Map(), parent };
    try {
      return work();
    } finally {
      this.scope = scope;
    }
  }

  private hoist(statement: Statement): void {
    const first = statement.kind === 'block' ? statement.body.at(0) : undefined;
    if (first?.kind === 'class') this.classes.set(first.definition.name, first.definition);
    if (statement.kind !== 'function') return;
    const { definition } = statement;
    const key = `${definition.name}()`;
    const earlier = this.scope.cells.get(key)?.value;
    const closure: Closure = {
      kind: 'function',
      forms: [...(is(earlier, 'function') ? earlier.forms : []), definition],
      scope: this.scope,
    };
    this.scope.cells.set(key, this.reading.cell(closure));
    if (!this.functions.has(definition)) this.functions.set(definition, false);
  }

  private attempt(statement: Statement, place: Place = { before: '', after: '' }): Exit | undefined {
    const { reading } = this;
    reading.line = statement.line;
    reading.use = { role: undefined };
    reading.spend();
    try {
      return this.deeper(() => this.statement(statement, place));
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      reading.remark('fault', error.message, statement.line);
      return undefined;
    }
  }

  private statement(statement: Statement, place: Place): Exit | undefined {
    switch (statement.kind) {
      case 'fault':
        throw new NotUnderstood(statement.reason);
      case 'expression':
        if (!/^(call|new|assignment|sequence|binary|choice)$/.test(statement.expression.kind))
          throw new NotUnderstood('This is no call, declaration or assignment.');
        return void this.value(statement.expression, place);
      case 'declaration':
        for (const declared of statement.names) this.declare(declared);
        return undefined;
      case 'block':
        return this.within(this.scope, () => this.walk(statement.body));
      case 'if':
        return this.branch(statement);
      case 'switch':
        return this.within(this.scope, () => this.cases(statement));
      case 'loop':
      case 'each':
        return this.within(this.scope, () => this.repeat(statement));
      case 'function':
      case 'class':
        return undefined;
      default:
        return { kind: statement.kind, value: statement.value && this.value(statement.value) };
    }
  }

  private declared({ name, type, value }: Declared): Cell {
    const { reading } = this;
    const { isWhole, assigned } = reading.survey;
    if (value) return reading.cell(this.labelled(name, this.value(value), type), type);
    if (/^PMatrix/.test(type) && !assigned.has(name)) {
      const matrix: SketchMatrix = { kind: 'matrix', steps: [], name };
      return reading.cell(matrix, type);
    }
    const unset = isWhole || assigned.has(name) ? this.unset(type) : missing(name);
    return reading.cell(unset, type);
  }

  private declare(declared: Declared): void {
    const { name, type } = declared;
    let { scope } = this;
    // JavaScript's `var` outlives its block.
    if (type === 'var' && this.reading.host === 'p5')
      while (scope.parent && !scope.isCall) scope = scope.parent;
    try {
      scope.cells.set(name, this.declared(declared));
    } catch (error) {
      scope.cells.set(name, this.reading.cell(missing(name), type));
      throw error;
    }
  }

  /** Returns true if both branches can be followed, so that the project itself chooses between them. */
  private canKeep(test: Quantity, words: readonly string[]): boolean {
    const leaves = (word: string): boolean =>
      /^(return|break|continue|new|add|remove|splice|beginShape|endShape|background|camera|ortho|perspective|shader|resetShader|no[A-Z]\w+)$|[lL]ights?$|[vV]ertex$/.test(
        word,
      ) || this.callStack.includes(word);
    const balance = words.reduce(
      (open, word) => open + Number(/^push/.test(word)) - Number(/^pop/.test(word)),
      0,
    );
    return test.needs !== 0 && !balance && !words.some(leaves);
  }

  /** Follows two branches, each under its condition, and merges the styles that they leave. */
  private both(test: Quantity, yes: () => void, no: () => void): void {
    const { reading } = this;
    const [first, second] = [yes, no].map((work, i): Style => {
      const { style } = reading;
      this.guarded(i ? not(test) : test, work);
      const left = reading.style;
      reading.style = style;
      return left;
    });
    reading.style = test.now ? first : second;
    reading.restyle({
      strokeWeight: reading.either(test, first.strokeWeight, second.strokeWeight) as Quantity,
    });
    for (const field of COLOR_FIELDS) {
      const [a, b] = [first[field], second[field]];
      if (a && b && a !== b)
        reading.restyle({ [field]: (reading.either(test, colorFrom(a), colorFrom(b)) as Color).channels });
    }
  }

  private branch({ test: condition, yes, no, words }: StatementOf<'if'>): Exit | undefined {
    const test = this.test(condition);
    const follow = (statement: Statement | undefined): Exit | undefined =>
      statement && this.attempt(statement);
    if (!test.needs || !this.canKeep(test, words())) return follow(this.reading.fixed(test) ? yes : no);
    return void this.both(
      test,
      () => follow(yes),
      () => follow(no),
    );
  }

  private cases({ subject, cases, words }: StatementOf<'switch'>): Exit | undefined {
    const { reading } = this;
    const value = this.value(subject);
    const tests = cases.map(({ label }) =>
      label ? testOf(reading, operate(reading, value, '==', this.value(label))) : truth(false),
    );
    const follow = (start: number): Exit | undefined => {
      const exit = start < 0 ? undefined : this.walk(cases.slice(start).flatMap(({ body }) => body));
      return exit?.kind === 'break' ? undefined : exit;
    };
    const fallback = cases.findIndex(({ label }) => !label);
    const any = tests.reduce(
      (either, test) => reading.short(combined(either, '||', test), 'condition'),
      truth(false),
    );
    if (
      cases.length > 16 ||
      !this.canKeep(
        any,
        words().filter((word) => word !== 'break'),
      )
    ) {
      const match = tests.findIndex((test) => reading.fixed(test));
      return follow(match < 0 ? fallback : match);
    }
    const from = (i: number): void => {
      if (i === cases.length) follow(fallback);
      else if (tests[i].needs)
        this.both(
          tests[i],
          () => follow(i),
          () => from(i + 1),
        );
      else if (tests[i].now) follow(i);
      else from(i + 1);
    };
    return void from(0);
  }

  /** Yields once for each turn of a loop, with its variables set. */
  private *turns(loop: StatementOf<'loop' | 'each'>): Generator<void> {
    const { reading } = this;
    if (loop.kind === 'each') {
      const { name, type } = loop.item;
      const list = this.value(loop.list);
      const items = is(list, 'missing')
        ? [1, 2, 3].map((count) => missing(`${name}${count}`))
        : itemsOf(list);
      for (const [i, item] of items.entries())
        yield void this.scope.cells.set(name, reading.cell(loop.takesKeys ? reading.whole(i) : item, type));
      return;
    }
    const { start, test, next, isDo, line } = loop;
    if (start) this.statement(start, { before: '', after: '' });
    if (isDo) yield;
    for (reading.line = line; !test || reading.fixed(testOf(reading, this.counted(test)));) {
      yield;
      reading.line = line;
      if (next) this.value(next);
    }
  }

  private repeat(loop: StatementOf<'loop' | 'each'>): Exit | undefined {
    this.loopDepth++;
    try {
      for (const turns = this.turns(loop); !turns.next().done;) {
        const exit = this.attempt(loop.body);
        if (exit && exit.kind !== 'continue') return exit.kind === 'break' ? undefined : exit;
      }
      return undefined;
    } finally {
      this.loopDepth--;
    }
  }
}
