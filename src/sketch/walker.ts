import type { Expression, ExpressionOf } from '../glsl/parse/syntax-tree';
import { entry } from '../project/dictionary';
import { SKETCH_COMMANDS, STYLE_CALLS, type SketchState } from './commands';
import { atom, called, combined, negated, type Quantity } from './quantity';
import { CONTROL_WORDS, type Statement } from './statements';
import {
  calleeOf,
  functionOf,
  NotUnderstood,
  NUMBER_TYPES,
  parseStatement,
  type SketchFunction,
} from './syntax';
import { stepsFor } from './transforms';
import type { TreeBuilder } from './tree';
import {
  isMatrix,
  isQuantity,
  numberOf,
  valueOf,
  type Host,
  type SketchMatrix,
  type SketchValue,
} from './values';
import type { SketchVariables } from './variables';

interface Slot {
  /** The type that the variable was declared with. */
  type: string;
  value: SketchValue | undefined;
}

export interface Skip {
  /** Undefined for a style call. */
  reason?: string;
  /** True for a call that was understood, but only changes how things look. */
  isStyle: boolean;
}

/** Functions that call each other can multiply the work, so both the depth and the number of statements are limited. */
const MAX_CALL_DEPTH = 32;
export const MAX_STATEMENTS = 100_000;
/**
 * An argument with more characters than this gets a variable, so that passing it on does not double the text each time.
 */
const MAX_INLINED = 40;

const MATRIX_TYPE: RegExp = /^P?Matrix(2D|3D)?$/;

/** Follows a sketch's statements in order. Nothing is run: each is turned into expressions, or is noted as skipped. */
export class Walker {
  readonly state: SketchState;
  readonly skipped = new Map<Statement, Skip>();
  readonly functions = new Map<string, SketchFunction>();
  readonly calledNames = new Set<string>();
  private readonly globals = new Map<string, Slot>();
  private scopes = [this.globals];
  private callDepth = 0;
  private budget = MAX_STATEMENTS;

  /** The methods of a matrix that is not in `applied` act on the current frame, as if it were the modelview. */
  constructor(
    host: Host,
    tree: TreeBuilder,
    private readonly variables: SketchVariables,
    private readonly applied: ReadonlySet<string>,
  ) {
    this.state = {
      host,
      tree,
      size: undefined,
      is3d: undefined,
      usesDegrees: false,
      rectMode: 'CORNER',
      background: undefined,
      camera: {},
      lookup: (name) => this.slot(name)?.value,
      constant: (quantity) => variables.constant(quantity),
    };
  }

  get isExhausted(): boolean {
    return this.budget < 0;
  }

  walk(statements: readonly Statement[]): void {
    for (const definition of statements.map(functionOf))
      if (definition) this.functions.set(definition.name, definition);
    for (const statement of statements) {
      if (--this.budget < 0) return;
      try {
        if (!functionOf(statement)) this.statement(statement);
      } catch (error) {
        if (!(error instanceof NotUnderstood)) throw error;
        this.skipped.set(statement, { reason: error.message, isStyle: false });
      }
    }
  }

  enter({ name, parameters, body }: SketchFunction, args: readonly SketchValue[]): void {
    if (this.callDepth >= MAX_CALL_DEPTH)
      throw new NotUnderstood(`“${name}” calls itself, or calls are more than ${MAX_CALL_DEPTH} deep.`);
    const scope = new Map<string, Slot>();
    parameters.forEach(({ name: parameter, type }, i) => {
      const given = args.at(i);
      const value =
        isQuantity(given) && given.text.length > MAX_INLINED
          ? this.variables.define(parameter, given)
          : given;
      scope.set(parameter, { type, value: isQuantity(value) ? { ...value, isInt: type === 'int' } : value });
    });
    const outer = this.scopes;
    this.calledNames.add(name);
    this.scopes = [this.globals, scope];
    this.callDepth++;
    this.walk(body);
    this.callDepth--;
    this.scopes = outer;
  }

  /**
   * Handles a global that each frame adds to, as in `angle += 0.01`. It starts `draw` with the sum of all earlier
   * frames.
   */
  accumulate({ body }: SketchFunction): void {
    for (const statement of body) {
      try {
        const { type, expressions } = statement.block
          ? { type: '', expressions: [] }
          : parseStatement(statement);
        const change = type === undefined ? this.increment(expressions[0]) : undefined;
        const value = change && this.globals.get(change.name)?.value;
        if (change && isQuantity(value) && this.variables.constant(change.by) !== undefined)
          this.store(change.name, combined(value, '+', combined(change.by, '*', atom('frame', true))));
      } catch (error) {
        // The statement is reported later, when `draw` itself is walked.
        if (!(error instanceof NotUnderstood)) throw error;
      }
    }
  }

  private slot(name: string): Slot | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  private statement(statement: Statement): void {
    const { tokens, block } = statement;
    const word = tokens.at(0)?.text ?? '';
    if (CONTROL_WORDS.has(word) || word === 'return')
      throw new NotUnderstood(
        `Only straight-line code is read, so this “${word}” is skipped${block ? ' with its block' : ''}.`,
      );
    if (block && tokens.length) throw new NotUnderstood('This is skipped with its block.');
    if (block) {
      this.scopes.push(new Map());
      this.walk(block);
      this.scopes.pop();
      return;
    }
    const { type, expressions } = parseStatement(statement);
    for (const expression of expressions) {
      if (type !== undefined) this.declare(type, expression);
      else if (expression.kind === 'call') this.call(expression, statement);
      else this.assign(expression);
    }
  }

  private declare(type: string, expression: Expression): void {
    const target = expression.kind === 'assignment' ? expression.target : expression;
    if (target.kind !== 'identifier') throw new NotUnderstood('Only a plain name can be declared.');
    const isNumber = NUMBER_TYPES.has(type);
    const value = MATRIX_TYPE.test(type) ? { steps: [] } : isNumber ? atom(0, type === 'int') : undefined;
    this.scopes[this.scopes.length - 1].set(target.name, { type, value });
    if (expression.kind === 'assignment') this.assign(expression);
  }

  /** Recognises an increment: `x += d`, `x -= d`, `x++`, `x--` or `x = x ± d`. */
  private increment(expression: Expression): { name: string; by: Quantity } | undefined {
    const signed = (operator: string, by: Quantity): Quantity =>
      operator.startsWith('-') ? negated(by) : by;
    if (
      (expression.kind === 'postfix' || expression.kind === 'prefix') &&
      expression.operator.length === 2 &&
      expression.operand.kind === 'identifier'
    )
      return { name: expression.operand.name, by: signed(expression.operator, atom(1, true)) };
    if (expression.kind !== 'assignment' || expression.target.kind !== 'identifier') return undefined;
    const { operator, target, value } = expression;
    if (operator === '+=' || operator === '-=')
      return { name: target.name, by: signed(operator, numberOf(value, this.state)) };
    if (
      operator !== '=' ||
      value.kind !== 'chain' ||
      value.head.kind !== 'identifier' ||
      value.head.name !== target.name
    )
      return undefined;
    const [{ operator: sign, operand }, ...more] = value.links;
    return more.length || !'+-'.includes(sign.text)
      ? undefined
      : { name: target.name, by: signed(sign.text, numberOf(operand, this.state)) };
  }

  private assign(expression: Expression): void {
    const target =
      expression.kind === 'assignment'
        ? expression.target
        : 'operand' in expression
          ? expression.operand
          : undefined;
    if (target?.kind !== 'identifier')
      throw new NotUnderstood('This is no call, declaration or assignment that is understood.');
    try {
      this.store(target.name, this.assigned(expression, target));
    } catch (error) {
      // The variable's old value would be wrong from here on, so the lines that use it are reported too.
      const slot = this.slot(target.name);
      if (slot) slot.value = undefined;
      throw error;
    }
  }

  private assigned(expression: Expression, target: Expression): SketchValue {
    const { state } = this;
    if (expression.kind !== 'assignment') {
      const change = this.increment(expression);
      if (!change) throw new NotUnderstood('This changes nothing.');
      return combined(numberOf(target, state), '+', change.by);
    }
    const { operator, value } = expression;
    if (/^[-+*/%]=$/.test(operator))
      return combined(numberOf(target, state), operator[0], numberOf(value, state));
    if (operator !== '=') throw new NotUnderstood(`“${operator}” is not arithmetic that is understood.`);
    if (value.kind !== 'call' || !MATRIX_TYPE.test(calleeOf(value.callee).name)) return valueOf(value, state);
    const args = value.args.map((arg) => valueOf(arg, state));
    return { steps: (args.length ? stepsFor('applyMatrix', args, state) : undefined) ?? [] };
  }

  private store(name: string, value: SketchValue): void {
    const slot = this.slot(name) ?? { type: 'let', value };
    const isInt = slot.type === 'int' || slot.type === 'long';
    const named = (wanted: string, quantity: Quantity): Quantity =>
      this.variables.define(
        wanted,
        isInt && !quantity.isInt ? called('trunc', [quantity], true) : { ...quantity, isInt },
      );
    if (!this.slot(name)) this.globals.set(name, slot);
    if (Array.isArray(value))
      slot.value = value.map((element, i) => named(`${name}_${value.length > 3 ? i : 'xyz'[i]}`, element));
    else slot.value = isQuantity(value) ? named(name, value) : value;
  }

  private call({ callee, args: nodes }: ExpressionOf<'call'>, statement: Statement): void {
    const { state } = this;
    const { name, receiver } = calleeOf(callee);
    if (STYLE_CALLS.has(name)) return void this.skipped.set(statement, { isStyle: true });
    const args = (): SketchValue[] => nodes.map((node) => valueOf(node, state));
    const matrix = receiver === undefined ? undefined : this.slot(receiver)?.value;
    if (isMatrix(matrix))
      return this.callMethod(this.applied.has(receiver ?? '') ? matrix : undefined, name, args());
    const own = receiver === undefined && name !== 'axes' ? this.functions.get(name) : undefined;
    if (own) return this.enter(own, args());
    const command = entry(SKETCH_COMMANDS, name);
    if (command) return command(state, args(), statement.comment);
    if (!/^(translate|rotate|scale|shear|applyMatrix)/.test(name))
      throw new NotUnderstood(`“${name}” is not a call that is understood.`);
    this.callMethod(undefined, name, args());
  }

  /** Applies a matrix method to `matrix`, or to the current frame if that is undefined. */
  private callMethod(matrix: SketchMatrix | undefined, name: string, args: readonly SketchValue[]): void {
    const { state } = this;
    if (name === 'invert' && matrix) {
      matrix.steps = matrix.steps.toReversed().map((step) => `inverse(${step})`);
      return;
    }
    const steps =
      name === 'reset'
        ? []
        : stepsFor(name === 'apply' || name === 'set' ? 'applyMatrix' : name, args, state);
    if (!steps) throw new NotUnderstood(`“${name}” is not a call that is understood.`);
    this.budget -= steps.length;
    if (
      /^rotate[XY]$/.test(name) ||
      args.flat().length === (name === 'applyMatrix' ? 16 : name === 'rotate' ? 4 : 3)
    )
      state.is3d ??= true;
    const replaces = name === 'reset' || name === 'set';
    if (matrix) matrix.steps = [...(replaces ? [] : matrix.steps), ...steps];
    else {
      if (replaces) state.tree.reset();
      state.tree.transform(steps);
    }
  }
}
