import { construct } from '../../expression/constructors';
import { partOf } from '../../expression/edit';
import { formulaOf, FUNCTIONS, isConstant } from '../../expression/evaluate';
import { applyPrefix, binaryOperation, pick, swizzle } from '../../expression/operators';
import { parseExpressionText, type ParsedExpression } from '../../expression/parse';
import { FLOAT, hasType, isFault, MAT4, scalar, square, type Value } from '../../expression/value';
import type { Expression, ExpressionOf } from '../../glsl/parse/syntax-tree';
import { numericNamed } from '../../glsl/types';
import { multiply, normalMatrixOf } from '../../math/matrix';
import { entry } from '../../project/dictionary';
import type { BindingContext } from '../bindings';
import type { Evaluator } from '../evaluator';
import type { Instance } from '../instances';
import {
  ADD,
  COSINE,
  DIVIDE,
  MULTIPLY,
  NORMAL_MATRIX,
  PRODUCT,
  SINE,
  SUBTRACT,
  ROTATION,
  type Call,
} from './machine';
import { constant, type Operand, type TapeWriter } from './writer';

const ARITHMETIC: ReadonlyMap<string, number> = new Map([
  ['+', ADD],
  ['-', SUBTRACT],
  ['*', MULTIPLY],
  ['/', DIVIDE],
]);

/** The functions of one float that have an instruction of their own, with the axis for rotations. */
const UNARY_OPERATIONS: ReadonlyMap<string, readonly [operation: number, axis?: number]> = new Map([
  ['sin', [SINE]],
  ['cos', [COSINE]],
  ['rotateX', [ROTATION, 0]],
  ['rotateY', [ROTATION, 1]],
  ['rotateZ', [ROTATION, 2]],
  ['rotate', [ROTATION, 2]],
]);

const AXES: readonly Operand[] = [0, 1, 2].map((axis) => constant(scalar(axis)));

/** Swizzles, and other functions that only rearrange the numbers of their arguments and compute nothing. */
const ONLY_REARRANGES = /^(\.\w+|translate|scale|shear\w+|transpose|rows|vec\d|mat\d)$/;

/** The node for which an expression is recorded. A step has no `model` yet, and only a uniform has a `context`. */
export interface NodeContext {
  instance: Instance;
  model?: Operand;
  context?: BindingContext;
  /** The variables that have been recorded for this node. */
  variables: Map<string, Operand | undefined>;
}

/**
 * Writes expressions onto a tape. A part that has no instruction becomes a tape input, which the evaluator computes in
 * each frame.
 */
export class ExpressionRecorder {
  /** The constants, and the tape inputs that are the same for every node, by their text. */
  private readonly shared = new Map<string, Operand>();

  constructor(
    private readonly writer: TapeWriter,
    private readonly evaluator: Evaluator,
  ) {}

  /** Returns the operand that holds the expression's value, or undefined if the expression has a fault. */
  record(text: string, nodeContext: NodeContext): Operand | undefined {
    if (isConstant(formulaOf(text))) return this.literal(text, nodeContext);
    const parsed = parseExpressionText(text);
    return this.part(parsed, parsed.root, nodeContext);
  }

  product(a: Operand, b: Operand): Operand {
    return this.writer.operation(PRODUCT, square(multiply(a.value.data, b.value.data)), a, b);
  }

  private literal(text: string, nodeContext: NodeContext): Operand | undefined {
    const operand = this.shared.get(text) ?? this.valueNow(text, nodeContext);
    if (operand) this.shared.set(text, operand);
    return operand;
  }

  private valueNow(text: string, { instance }: NodeContext): Operand | undefined {
    const value = this.evaluator.evaluate(text, instance);
    return isFault(value) ? undefined : constant(value);
  }

  private part(parsed: ParsedExpression, node: Expression, nodeContext: NodeContext): Operand | undefined {
    const call = (name: string, apply: Call['apply'], parts: readonly Expression[]): Operand | undefined => {
      const args = parts.map((part) => this.part(parsed, part, nodeContext));
      return args.every((arg) => arg !== undefined) ? this.call(name, apply, args) : undefined;
    };
    switch (node.kind) {
      case 'number':
        return this.literal(node.text, nodeContext);
      case 'identifier':
        return this.named(node.name, nodeContext);
      case 'group':
        return this.part(parsed, node.inner, nodeContext);
      case 'prefix':
        return call(node.operator, ([operand]) => applyPrefix(node.operator, operand), [node.operand]);
      case 'index':
        return node.index && call('[]', ([object, index]) => pick(object, index), [node.object, node.index]);
      case 'chain':
        if (node.links.some(({ operator }) => operator.text === '&&' || operator.text === '||')) break;
        return this.chain(parsed, node, nodeContext);
      case 'member': {
        const { object, field } = node;
        const owner = object.kind === 'index' ? object.object : object;
        if (owner.kind !== 'identifier' || !this.evaluator.scopeOf(nodeContext.instance).member(owner.name))
          return call(`.${field.text}`, ([value]) => swizzle(value, field.text), [object]);
        // A material's fields are constants. A light's may depend on its node's matrix, so they become tape inputs.
        if (owner === object) return this.valueNow(partOf(parsed, node).text, nodeContext);
        break;
      }
      case 'call': {
        const name = node.callee.kind === 'identifier' ? node.callee.name : '';
        const definition = FUNCTIONS.get(name) ?? numericNamed(name);
        if (!definition) break;
        return call(
          name,
          'call' in definition ? definition.call : (args) => construct(definition, args),
          node.args,
        );
      }
      default:
    }
    return this.evaluatedInput(partOf(parsed, node).text, nodeContext);
  }

  private call(name: string, apply: Call['apply'], args: readonly Operand[]): Operand | undefined {
    const own = args.length === 1 && hasType(args[0].value, FLOAT) ? UNARY_OPERATIONS.get(name) : undefined;
    if (!own) return this.writer.call(name, apply, args, ONLY_REARRANGES.test(name));
    const [operation, axis = 0] = own;
    return this.writer.operation(operation, apply([args[0].value]) as Value, args[0], AXES[axis]);
  }

  private chain(
    parsed: ParsedExpression,
    { head, links }: ExpressionOf<'chain'>,
    nodeContext: NodeContext,
  ): Operand | undefined {
    let left = this.part(parsed, head, nodeContext);
    for (const { operator, operand } of links) {
      const right = this.part(parsed, operand, nodeContext);
      left = left && right && this.binary(operator.text, left, right);
    }
    return left;
  }

  private binary(operator: string, a: Operand, b: Operand): Operand | undefined {
    if (operator === '*' && hasType(a.value, MAT4) && hasType(b.value, MAT4)) return this.product(a, b);
    const apply = binaryOperation(operator);
    const operation = ARITHMETIC.get(operator);
    if (operation === undefined || !hasType(a.value, FLOAT) || !hasType(b.value, FLOAT))
      return this.writer.call(operator, ([left, right]) => apply(left, right), [a, b]);
    const value = apply(a.value, b.value);
    return typeof value === 'object' ? this.writer.operation(operation, value, a, b) : undefined;
  }

  private named(name: string, nodeContext: NodeContext): Operand | undefined {
    const { variables, model } = nodeContext;
    const variable = entry(this.evaluator.project.variables, name);
    if (typeof variable === 'string' && !this.shared.has(name) && !this.isSameForAll(name, nodeContext)) {
      if (!variables.has(name)) variables.set(name, this.record(variable, nodeContext));
      return variables.get(name);
    }
    if (name === 'index' && !variable) return constant(scalar(nodeContext.instance.index));
    if (variable || !model) return this.evaluatedInput(name, nodeContext);
    if (name === 'model') return model;
    if (name !== 'modelview' && name !== 'transform' && name !== 'normalMatrix')
      return this.evaluatedInput(name, nodeContext);
    const modelview = this.product(this.camera('view'), model);
    if (name === 'modelview') return modelview;
    if (name === 'transform') return this.product(this.camera('projection'), modelview);
    const normalMatrix = normalMatrixOf(modelview.value.data);
    return normalMatrix && this.writer.operation(NORMAL_MATRIX, square(normalMatrix), modelview);
  }

  /** Returns the camera's matrix, even if a variable of the same name hides it. */
  private camera(part: 'view' | 'projection'): Operand {
    const key = entry(this.evaluator.project.variables, part) ? `camera ${part}` : part;
    const operand =
      this.shared.get(key) ??
      this.writer.input((evaluator) => evaluator.matrix(part), square(this.evaluator.matrix(part)));
    this.shared.set(key, operand);
    return operand;
  }

  private isSameForAll(text: string, { instance, context }: NodeContext): boolean {
    const { evaluator } = this;
    return (
      evaluator.ifSameForAll(instance, () => evaluator.run(formulaOf(text), instance, context)) !== undefined
    );
  }

  private evaluatedInput(text: string, nodeContext: NodeContext): Operand | undefined {
    const known = this.shared.get(text);
    if (known) return known;
    const { instance, context } = nodeContext;
    const formula = formulaOf(text);
    const value = this.evaluator.run(formula, instance, context);
    if (isFault(value)) return undefined;
    const isShared = this.isSameForAll(text, nodeContext);
    const operand = this.writer.input((evaluator) => {
      const run = (): ReturnType<Evaluator['run']> => evaluator.run(formula, instance, context);
      // The other branch of a condition may have another type, or depend on the node.
      const now = isShared ? evaluator.ifSameForAll(instance, run) : run();
      return now && !isFault(now) && now.type === value.type && now.length === value.length
        ? now.data
        : undefined;
    }, value);
    if (isShared) this.shared.set(text, operand);
    return operand;
  }
}
