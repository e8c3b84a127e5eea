import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { UserSymbol, VariableSymbol } from '../../../glsl/check/symbols';
import type {
  Declaration,
  Expression,
  ExpressionOf,
  FunctionDeclaration,
  Statement,
} from '../../../glsl/parse/syntax-tree';
import { calleeName, operandsOf, rootOf, statementsIn } from '../../../glsl/parse/walk';
import { definitionsOf, symbolAt } from '../../../glsl/scope';
import { lengthOf, swizzleIndexes, type Type } from '../../../glsl/types';
import { constantOf, iterationsOf, type Loop } from '../../../glsl/workload';
import { variableAt } from './code';

// Follows every path through a shader, to find the variables that may be read before they are set. It may name too
// many, so a draw must confirm each.

/** The parts of each variable that may be unset, one bit for each. It is undefined where no path leads. */
type State = Map<VariableSymbol, number> | undefined;

interface Unset {
  /** The token at which each variable may first be read while it is unset. */
  reads: Map<VariableSymbol, number>;
  /** The parts of each output and `out` parameter that may still be unset when its function ends. */
  atEnd: Map<VariableSymbol, number>;
}

const MAX_PARTS = 30;
const MAX_CALL_DEPTH = 24;

/** The parts are a vector's components, a matrix's columns or a struct's fields. An array is one part. */
function allParts(type: Type): number {
  const count = type.kind === 'struct' ? type.fields.length : type.kind === 'array' ? 1 : lengthOf(type);
  return 2 ** Math.min(count ?? 1, MAX_PARTS) - 1;
}

function join(...states: State[]): State {
  const reached = states.filter((state) => state !== undefined);
  if (!reached.length) return undefined;
  const joined = new Map<VariableSymbol, number>();
  for (const state of reached)
    for (const [variable, parts] of state) joined.set(variable, parts | (joined.get(variable) ?? 0));
  return joined;
}

class UnsetFinder {
  readonly found: Unset = { reads: new Map(), atEnd: new Map() };
  private state: State = new Map<VariableSymbol, number>();
  private jumps: Record<string, State[] | undefined> = {};
  /** For each function that has been followed, the parts of globals that it sets. */
  private readonly effects = new Map<UserSymbol, [VariableSymbol, number][]>();
  private depth = 0;

  constructor(private readonly shader: Analysis) {}

  run(): void {
    const { statements, main } = this.shader;
    for (const statement of statements) if (statement.kind === 'declaration') this.declare(statement);
    if (main) this.enter(main);
    for (const [variable, parts] of this.state ?? [])
      if (variable.storage === 'output') this.found.atEnd.set(variable, parts);
  }

  private declare({ declarators }: Declaration): void {
    for (const { name, initializer } of declarators) {
      const variable = variableAt(this.shader, name.token);
      if (initializer) this.evaluate(initializer);
      else if (variable && /local|global|output/.test(variable.storage))
        this.state?.set(variable, allParts(variable.type));
    }
  }

  private clear(variable: VariableSymbol, parts: number): void {
    const left = (this.state?.get(variable) ?? 0) & ~parts;
    if (left) this.state?.set(variable, left);
    else this.state?.delete(variable);
  }

  private partsOf(node: Expression, type: Type): number {
    if (node.kind === 'group') return this.partsOf(node.inner, type);
    if ((node.kind !== 'member' && node.kind !== 'index') || type.kind === 'array') return allParts(type);
    if (node.object.kind !== 'identifier') return this.partsOf(node.object, type);
    const indexes =
      node.kind === 'index'
        ? [constantOf(this.shader, node.index) ?? -1]
        : type.kind === 'struct'
          ? [type.fields.findIndex(({ name }) => name === node.field.text)]
          : (swizzleIndexes(node.field.text) ?? []);
    return indexes.reduce((parts, i) => parts | (i < 0 ? allParts(type) : 1 << i), 0);
  }

  /** Reads or sets a variable, or a part of it. */
  private access(node: Expression, way: 'read' | 'write'): void {
    for (let part = node; part.kind === 'member' || part.kind === 'index'; part = part.object)
      if (part.kind === 'index' && part.index) this.evaluate(part.index);
    const root = rootOf(node);
    if (root.kind !== 'identifier') return this.evaluate(root);
    const variable = variableAt(this.shader, root.first);
    if (!variable || !this.state?.has(variable)) return;
    const parts = this.partsOf(node, variable.type);
    if (way === 'read' && parts & (this.state.get(variable) ?? 0) && !this.found.reads.has(variable))
      this.found.reads.set(variable, root.first);
    this.clear(variable, parts);
  }

  private evaluate(node: Expression): void {
    if (node.kind === 'identifier' || node.kind === 'member' || node.kind === 'index')
      this.access(node, 'read');
    else if (node.kind === 'call') this.call(node);
    else if (node.kind === 'assignment') {
      this.evaluate(node.value);
      this.access(node.target, node.operator === '=' ? 'write' : 'read');
    } else for (const operand of operandsOf(node)) this.evaluate(operand);
  }

  private call(node: ExpressionOf<'call'>): void {
    const symbol = node.callee.kind === 'identifier' ? symbolAt(this.shader, node.first) : undefined;
    const own = symbol?.kind === 'function' ? symbol : undefined;
    const isOut = (i: number): boolean =>
      own ? own.directions?.[i] === 'out' : calleeName(node) === 'modf' && i === 1;
    node.args.forEach((arg, i) => isOut(i) || this.evaluate(arg));
    if (own) this.enter(own);
    node.args.forEach((arg, i) => isOut(i) && this.access(arg, 'write'));
  }

  /** Follows a function at its first call. Later calls only repeat its effect on the globals. */
  private enter(symbol: UserSymbol): void {
    const effect = this.effects.get(symbol);
    if (effect) return effect.forEach(([variable, parts]) => this.clear(variable, parts));
    const { shader, state } = this;
    const definition = definitionsOf(shader).find(({ name }) => symbolAt(shader, name.token) === symbol);
    if (!definition || !state || this.depth > MAX_CALL_DEPTH) return;
    this.effects.set(symbol, []);
    const before = [...state];
    this.depth++;
    this.follow(definition);
    this.depth--;
    this.effects.set(
      symbol,
      before.map(([variable, parts]) => [variable, parts & ~(this.state?.get(variable) ?? 0)]),
    );
  }

  private follow({ parameters, body = [] }: FunctionDeclaration): void {
    const outs = parameters
      .filter(({ qualifiers }) => qualifiers.some(({ text }) => text === 'out'))
      .flatMap(({ declarators }) => variableAt(this.shader, declarators.at(0)?.name.token ?? -1) ?? []);
    for (const variable of outs) this.state?.set(variable, allParts(variable.type));
    this.catching('return', () => body.forEach((statement) => this.walk(statement)));
    for (const variable of outs) {
      const parts = this.state?.get(variable);
      if (parts) this.found.atEnd.set(variable, parts);
    }
  }

  /** Walks some code, and goes on from its end and from each of its jumps of one kind. */
  private catching(jump: string, walk: () => void): void {
    const [outer, caught] = [this.jumps, new Array<State>()];
    this.jumps = { ...outer, [jump]: caught };
    walk();
    this.jumps = outer;
    this.state = join(this.state, ...caught);
  }

  private jump(keyword: string): void {
    this.jumps[keyword]?.push(this.state);
    this.state = undefined;
  }

  private loop(loop: Loop): void {
    const keyword = this.shader.tokens[loop.first].text;
    const before = keyword === 'do' ? [] : loop.header.slice(0, 2);
    before.forEach((statement) => this.walk(statement));
    const iterations = iterationsOf(this.shader, loop);
    const alwaysRuns = keyword === 'do' || (iterations > 0 && iterations < Infinity);
    const skipping = alwaysRuns ? undefined : join(this.state);
    this.catching('break', () => {
      this.catching('continue', () => this.walk(loop.body));
      loop.header.slice(before.length).forEach((statement) => this.walk(statement));
    });
    this.state = join(this.state, skipping);
  }

  private cases(statements: readonly Statement[]): void {
    const start = join(this.state);
    this.catching('break', () => {
      for (const statement of statements)
        if (statement.kind === 'case') this.state = join(this.state, start);
        else this.walk(statement);
    });
    const hasDefault = statements.some((statement) => statement.kind === 'case' && !statement.expression);
    if (!hasDefault) this.state = join(this.state, start);
  }

  private walk(statement: Statement): void {
    switch (statement.kind) {
      case 'declaration':
        return this.declare(statement);
      case 'expression':
      case 'return':
        if (statement.expression) this.evaluate(statement.expression);
        if (statement.kind === 'return') this.jump('return');
        return;
      case 'jump':
        return this.jump(this.shader.tokens[statement.first].text);
      case 'if': {
        const ends = statement.branches.map(({ condition, body }) => {
          if (condition) this.evaluate(condition);
          const otherwise = condition && join(this.state);
          this.walk(body);
          const end = this.state;
          this.state = otherwise;
          return end;
        });
        this.state = join(this.state, ...ends);
        return;
      }
      case 'switch':
        this.evaluate(statement.subject);
        return this.cases(statementsIn(statement.body));
      case 'loop':
        return this.loop(statement);
      case 'block':
        return statement.statements.forEach((inner) => this.walk(inner));
      default:
        return;
    }
  }
}

export const unsetIn: (shader: Analysis) => Unset = weakMemo((shader: Analysis) => {
  const finder = new UnsetFinder(shader);
  finder.run();
  return finder.found;
});
