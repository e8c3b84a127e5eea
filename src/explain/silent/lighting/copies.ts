import type { Analysis } from '../../../glsl/analysis';
import type { UserSymbol } from '../../../glsl/check/symbols';
import type { Expression, FunctionDeclaration, Statement, TokenRange } from '../../../glsl/parse/syntax-tree';
import {
  allOperands,
  covers,
  expressionsOf,
  operandsOf,
  rootOf,
  statementsIn,
} from '../../../glsl/parse/walk';
import { definitionsOf, symbolAt } from '../../../glsl/scope';
import { reachableUses } from '../../../glsl/usage';

/** A built-in variable has no symbol, and goes by its name. */
type Variable = UserSymbol | string;

interface Write {
  /** The token after which the variable has the value. */
  at: number;
  /** The code that runs only if this write has run. */
  scope: TokenRange;
  /** The names of the struct members on the way to what is written. */
  path: readonly string[];
  /** It sets only some components or elements. */
  isPartial: boolean;
  values: () => readonly Expression[];
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** Finds which expressions of one shader get their values unchanged from which others. Loops are taken to run once. */
export class Copies {
  /** The expressions in code that `main` reaches. */
  readonly nodes: Expression[] = [];
  readonly parents = new Map<Expression, Expression>();
  private readonly writes = new Map<Variable, Write[]>();
  private readonly returns = new Map<FunctionDeclaration, Expression[]>();
  private readonly arguments = new Map<Variable | undefined, Expression[]>();
  private readonly definitions = new Map<UserSymbol | undefined, FunctionDeclaration>();

  constructor(
    readonly shader: Analysis,
    /** Returns what the stage before leaves in an input. */
    private readonly inputOf: (variable: Variable, path: readonly string[]) => Expression[] = () => [],
  ) {
    const reached = new Set(['main', ...reachableUses(shader).map(({ token }) => shader.tokens[token].text)]);
    for (const definition of definitionsOf(shader))
      this.definitions.set(symbolAt(shader, definition.name.token), definition);
    for (const statement of shader.statements) {
      if (statement.kind !== 'function') this.visit(statement, statement, undefined);
      else if (reached.has(statement.name.text)) this.visit(statement, statement, statement);
    }
  }

  /** Returns the expressions whose value an expression may have, one step back. */
  originsOf(node: Expression): readonly Expression[] {
    if (node.kind === 'group') return [node.inner];
    if (node.kind === 'conditional') return [node.whenTrue, node.whenFalse];
    if (node.kind === 'assignment') return node.operator === '=' ? [node.value] : [];
    if (node.kind === 'call') {
      const definition = this.definitionOf(node);
      return (definition && this.returns.get(definition)) ?? [];
    }
    const root = rootOf(node);
    const parent = this.parents.get(node);
    if (root.kind !== 'identifier' || this.isComponent(node) || this.isOnlyWritten(node)) return [];
    if (parent && rootOf(parent) === root && parent.kind !== 'group' && !this.isComponent(parent)) return [];
    return this.valuesAt(this.variableOf(root), this.pathOf(node), node.first);
  }

  /** Returns the expressions whose value a variable may have when `main` ends. */
  finalValues(variable: Variable, path: readonly string[] = []): Expression[] {
    return this.valuesAt(variable, path, this.definitions.get(this.shader.main)?.last ?? 0);
  }

  definitionOf(node: Expression): FunctionDeclaration | undefined {
    return node.kind === 'call' ? this.definitions.get(symbolAt(this.shader, node.callee.first)) : undefined;
  }

  private valuesAt(variable: Variable, path: readonly string[], token: number): Expression[] {
    const writes = (this.writes.get(variable) ?? []).filter((write) =>
      write.path.every((name, i) => i >= path.length || name === path[i]),
    );
    const values: Expression[] = [];
    for (const write of writes.filter(({ at }) => at < token).reverse()) {
      values.push(...write.values());
      if (!write.isPartial && write.path.length <= path.length && covers(write.scope, token)) return values;
    }
    const isGlobal = typeof variable === 'string' || this.shader.globals.some((each) => each === variable);
    if (!isGlobal) return [...values, ...(this.arguments.get(variable) ?? [])];
    const own = definitionsOf(this.shader).find((definition) => covers(definition, token));
    const elsewhere = writes.filter(({ at }) => at > (own?.last ?? Infinity));
    return [...values, ...elsewhere.flatMap((write) => write.values()), ...this.inputOf(variable, path)];
  }

  private variableOf({ first }: TokenRange): Variable {
    return symbolAt(this.shader, first) ?? this.shader.tokens[first].text;
  }

  private isComponent(node: Expression): boolean {
    return (
      (node.kind === 'member' || node.kind === 'index') &&
      this.shader.types.get(node.object)?.kind === 'numeric'
    );
  }

  private isOnlyWritten(node: Expression): boolean {
    const parent = this.parents.get(node);
    if (parent?.kind === 'assignment') return parent.operator === '=' && parent.target === node;
    return parent !== undefined && rootOf(parent) === rootOf(node) && this.isOnlyWritten(parent);
  }

  private pathOf(node: Expression): string[] {
    if (node.kind !== 'member' && node.kind !== 'index') return [];
    const isField = node.kind === 'member' && !this.isComponent(node);
    return [...this.pathOf(node.object), ...(isField ? [node.field.text] : [])];
  }

  private write(target: Expression, at: number, scope: TokenRange, values: Write['values']): void {
    const isPartial =
      target.kind === 'index' ||
      (target.kind === 'member' && this.isComponent(target) && target.field.text.length < 3);
    const path = this.pathOf(target);
    append(this.writes, this.variableOf(rootOf(target)), { at, scope, path, isPartial, values });
  }

  private passArguments(call: Expression, scope: TokenRange): void {
    const definition = this.definitionOf(call);
    if (!definition) return;
    operandsOf(call).forEach((arg, i) => {
      const { declarators = [], qualifiers = [] } = definition.parameters.at(i) ?? {};
      const parameter = symbolAt(this.shader, declarators.at(0)?.name.token ?? -1);
      const direction = qualifiers.find(({ text }) => text.endsWith('out'))?.text;
      if (direction !== 'out') append(this.arguments, parameter, arg);
      if (direction && parameter) {
        // The values are those of the function's own writes, so that no call leads back to itself.
        const values = (): Expression[] => (this.writes.get(parameter) ?? []).flatMap((own) => own.values());
        this.write(arg, call.last, scope, values);
      }
    });
  }

  private visit(statement: Statement, scope: TokenRange, within: FunctionDeclaration | undefined): void {
    const nodes = allOperands(expressionsOf(statement));
    for (const node of nodes) {
      this.nodes.push(node);
      for (const operand of operandsOf(node)) this.parents.set(operand, node);
    }
    for (const node of nodes.reverse()) {
      if (node.kind === 'assignment') this.write(node.target, node.last, scope, () => [node]);
      else this.passArguments(node, scope);
    }
    if (statement.kind === 'return' && statement.expression && within)
      append(this.returns, within, statement.expression);
    for (const { name, initializer } of statement.kind === 'declaration' ? statement.declarators : []) {
      if (!initializer) continue;
      const write = { at: initializer.last, scope, path: [], isPartial: false };
      const variable = this.variableOf({ first: name.token, last: name.token });
      append(this.writes, variable, { ...write, values: () => [initializer] });
    }
    const isSequence = statement.kind === 'block' || statement.kind === 'function';
    for (const inner of statementsIn(statement)) this.visit(inner, isSequence ? statement : inner, within);
  }
}
