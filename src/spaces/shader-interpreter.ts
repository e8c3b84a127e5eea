import type { Analysis } from '../glsl/analysis';
import type { UserSymbol, VariableSymbol } from '../glsl/check/symbols';
import type {
  Declaration,
  Expression,
  ExpressionOf,
  FunctionDeclaration,
  Statement,
  TokenRange,
} from '../glsl/parse/syntax-tree';
import type { Algebra, Operand } from './algebra';
import { Interpreter } from './interpreter';
import { withPart } from './parts';
import { blankOf, blankVector, join, UNKNOWN_VALUE, type Place, type Value, type VectorValue } from './value';
import { Variables, type Variable } from './variables';

/** What inference has found in one shader. A function that is called in several spaces has only what they share. */
export interface ShaderSpaces {
  shader: Analysis;
  /** The value of each expression that is more than its type. */
  values: ReadonlyMap<Expression, Value>;
  /** The value that each variable or parameter starts with, or else the first that it is given. */
  declared: ReadonlyMap<VariableSymbol, Value>;
}

interface CallResult {
  returned: Value;
  outputs: readonly (Value | undefined)[];
  globalsVersion: number;
}

/** Bounds the work where functions call each other many times over. */
const MAX_STEPS = 300_000;

const FRAG_COORD: VectorValue = {
  shape: 'vector',
  size: 4,
  space: 'screen',
  kind: 'point',
  start: { name: 'gl_FragCoord', space: 'screen' },
};

const isPlain = (value: Value): boolean =>
  value.shape === 'scalar' ||
  value.shape === 'unknown' ||
  (value.shape === 'vector' && value === blankVector(value.size));

/** Stands for a value that differs from call to call, whatever later calls give. */
const VARIES: Value = { shape: 'unknown' };

function merged(old: Value | undefined, value: Value): Value {
  if (!old || old === value) return value;
  const differs =
    old.shape === 'vector' &&
    value.shape === 'vector' &&
    old.space !== undefined &&
    value.space !== undefined &&
    old.space !== value.space;
  return old === VARIES || differs ? VARIES : join(old, value);
}

/** Runs a shader once on what is known of its inputs. It takes every branch, and enters each call. */
export class ShaderInterpreter extends Interpreter implements ShaderSpaces {
  readonly variables = new Variables();
  readonly values = new Map<Expression, Value>();
  readonly declared = new Map<VariableSymbol, Value>();
  private readonly symbols: (UserSymbol | undefined)[];
  private readonly definitions = new Map<UserSymbol | undefined, FunctionDeclaration>();
  private readonly entered = new Set<FunctionDeclaration>();
  private readonly running = new Set<FunctionDeclaration>();
  /** The results of calls whose arguments had no geometry. */
  private readonly plainCalls = new Map<FunctionDeclaration, CallResult>();
  private returned: Value | undefined;
  private steps = 0;

  constructor(
    algebra: Algebra,
    readonly shader: Analysis,
    /** Returns the value of a uniform or an input. */
    private readonly inputOf: (symbol: VariableSymbol) => Value | undefined,
  ) {
    super(algebra);
    this.symbols = new Array<UserSymbol | undefined>(shader.tokens.length);
    for (const { token, symbol } of shader.references) this.symbols[token] = symbol;
    for (const statement of shader.statements)
      if (statement.kind === 'function' && statement.body)
        this.definitions.set(this.symbols[statement.name.token], statement);
  }

  runMain(): void {
    for (const symbol of this.shader.globals) {
      const value = this.inputOf(symbol);
      if (value) this.declare(symbol, value);
    }
    this.walkAll(this.shader.statements);
    const main = this.definitions.get(this.shader.main);
    if (this.shader.main && main) this.enter(main, []);
  }

  /** Runs the functions that nothing calls yet, so that their own variables are known while they are written. */
  runUncalled(): void {
    for (const definition of [...this.definitions.values()].reverse())
      if (!this.entered.has(definition)) this.enter(definition, []);
  }

  protected placeOf({ first, last }: TokenRange): Place {
    return { stage: this.shader.stage, first, last };
  }

  protected finish(node: Expression, value: Value | undefined): Value {
    this.steps++;
    if (!value || value.shape === 'unknown') return blankOf(this.shader.types.get(node));
    if (!isPlain(value)) this.values.set(node, merged(this.values.get(node), value));
    return value;
  }

  protected read(node: ExpressionOf<'identifier'>): Value | undefined {
    const variable = this.variableAt(node);
    return variable ? this.variables.get(variable) : node.name === 'gl_FragCoord' ? FRAG_COORD : undefined;
  }

  protected assign(node: ExpressionOf<'assignment'>): Value {
    const { target, operator } = node;
    const given = this.operand(node.value);
    const value =
      operator === '='
        ? withWaypoint(given)
        : this.algebra.combine(this.operand(target), operator.slice(0, -1), given, this.placeOf(node));
    this.write(target, value);
    return value;
  }

  protected callOwn(
    { callee, args: nodes }: ExpressionOf<'call'>,
    args: readonly Operand[],
  ): Value | undefined {
    const symbol = this.symbols[callee.first];
    if (symbol?.kind === 'struct')
      return {
        shape: 'struct',
        fields: new Map(
          symbol.type.fields.map(({ name, type }, i) => [name, args.at(i)?.value ?? blankOf(type)]),
        ),
      };
    if (symbol?.kind !== 'function') return undefined;
    // A shader's own `inverse` or `transpose` does what the built-in one does.
    if (symbol.name === 'inverse' || symbol.name === 'transpose') return undefined;
    const definition = this.definitions.get(symbol);
    if (!definition) return UNKNOWN_VALUE;
    const { returned, outputs } = this.callFunction(definition, args);
    outputs.forEach((value, i) => value && i < nodes.length && this.write(nodes[i], value));
    return returned;
  }

  private callFunction(definition: FunctionDeclaration, args: readonly Operand[]): CallResult {
    const isPlainCall = args.every(({ value }) => isPlain(value));
    const known = isPlainCall ? this.plainCalls.get(definition) : undefined;
    if (known?.globalsVersion === this.variables.globalsVersion) return known;
    const result = this.enter(definition, args);
    if (isPlainCall) this.plainCalls.set(definition, result);
    return result;
  }

  private enter(definition: FunctionDeclaration, args: readonly Operand[]): CallResult {
    const { globalsVersion } = this.variables;
    if (this.steps > MAX_STEPS || this.running.has(definition))
      return { returned: UNKNOWN_VALUE, outputs: [], globalsVersion };
    const { parameters, body = [] } = definition;
    const symbols = parameters.map(({ declarators }) => this.symbols[declarators.at(0)?.name.token ?? -1]);
    const isOnly = (word: string, i: number): boolean =>
      parameters[i].qualifiers.some(({ text }) => text === word);
    symbols.forEach((symbol, i) => {
      if (symbol?.kind !== 'variable') return;
      const value = isOnly('out', i) ? undefined : args.at(i)?.value;
      // A result is reused for any numbers, so it must not depend on one that is constant in this call.
      this.declare(symbol, value && value.shape !== 'scalar' ? value : blankOf(symbol.type));
    });
    const outer = this.returned;
    this.returned = undefined;
    this.entered.add(definition);
    this.running.add(definition);
    this.walkAll(body);
    this.running.delete(definition);
    const returned = (this.returned as Value | undefined) ?? UNKNOWN_VALUE;
    this.returned = outer;
    const outputs = symbols.map((symbol, i) =>
      symbol?.kind === 'variable' && (isOnly('out', i) || isOnly('inout', i))
        ? this.variables.get(symbol)
        : undefined,
    );
    return { returned, outputs, globalsVersion };
  }

  private variableAt({ name, first }: ExpressionOf<'identifier'>): Variable | undefined {
    const symbol = this.symbols[first];
    return symbol?.kind === 'variable' ? symbol : name === 'gl_Position' ? name : undefined;
  }

  private declare(symbol: VariableSymbol, value: Value): void {
    this.variables.set(symbol, value);
    if (value !== blankOf(symbol.type) && !isPlain(value))
      this.declared.set(symbol, merged(this.declared.get(symbol), value));
  }

  protected write(target: Expression, value: Value): void {
    if (target.kind === 'group') return this.write(target.inner, value);
    if (target.kind === 'member' || target.kind === 'index') {
      const name = target.kind === 'member' ? target.field.text : undefined;
      return this.write(target.object, withPart(this.valueOf(target.object), name, value));
    }
    const variable = target.kind === 'identifier' ? this.variableAt(target) : undefined;
    if (!variable) return;
    this.variables.set(variable, value);
    this.finish(target, value);
    if (variable === 'gl_Position' || isPlain(value)) return;
    const isFirstValue =
      !variable.declarator.initializer && variable.storage !== 'parameter' && !this.declared.has(variable);
    if (
      isFirstValue ||
      variable.storage === 'output' ||
      (variable.storage === 'parameter' && !this.declared.has(variable))
    )
      this.declared.set(variable, value);
  }

  private declareAll({ declarators }: Declaration): void {
    for (const { name, initializer } of declarators) {
      const symbol = this.symbols[name.token];
      if (symbol?.kind !== 'variable' || symbol.storage === 'uniform' || symbol.storage === 'input') continue;
      const value = initializer && withWaypoint(this.operand(initializer));
      const blank = blankOf(symbol.type);
      const fits =
        value?.shape === blank.shape &&
        (!('size' in blank) || ('size' in value && value.size === blank.size));
      this.declare(symbol, fits ? value : blank);
    }
  }

  /** Returns false if the statements always leave the function. */
  private walkAll(statements: readonly Statement[]): boolean {
    let arrives = true;
    for (const statement of statements) arrives = this.walk(statement) && arrives;
    return arrives;
  }

  private walk(statement: Statement): boolean {
    switch (statement.kind) {
      case 'declaration':
        this.declareAll(statement);
        return true;
      case 'block':
        return this.walkAll(statement.statements);
      case 'expression':
        if (statement.expression) this.valueOf(statement.expression);
        return true;
      case 'return':
        if (statement.expression) this.returned = merged(this.returned, this.valueOf(statement.expression));
        return false;
      case 'if': {
        const { branches } = statement;
        for (const { condition } of branches) if (condition) this.valueOf(condition);
        this.variables.branch(
          branches.map(
            ({ body }) =>
              () =>
                this.walk(body),
          ),
          !branches.at(-1)?.condition,
        );
        return true;
      }
      case 'loop':
        this.walkAll(statement.header);
        this.variables.branch([() => this.walk(statement.body) || true], false);
        return true;
      case 'switch':
        this.valueOf(statement.subject);
        this.variables.branch(
          casesOf(statement.body).map((statements) => () => this.walkAll(statements)),
          false,
        );
        return true;
      default:
        return true;
    }
  }
}

/** Divides the body of a `switch` at its labels. */
function casesOf(body: Statement): Statement[][] {
  const cases: Statement[][] = [[]];
  for (const statement of body.kind === 'block' ? body.statements : [body]) {
    if (statement.kind === 'case') cases.push([]);
    else cases[cases.length - 1].push(statement);
  }
  return cases;
}

function withWaypoint({ value, place }: Operand): Value {
  if (value.shape !== 'vector' || value.space === undefined || !place) return value;
  return { ...value, trail: { at: place, size: value.size, kind: value.kind, earlier: value.trail } };
}
