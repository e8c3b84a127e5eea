import type { Expression, ExpressionOf, TokenRange } from '../glsl/parse/syntax-tree';
import { builtInTypeNamed } from '../glsl/types';
import { negated, type Algebra, type Operand } from './algebra';
import { callBuiltIn } from './built-ins';
import { construct, elementOf, memberOf } from './parts';
import { join, SCALAR, type Place, type Value } from './value';

/** Bounds the stack, where functions or variables refer to each other many times over. */
const MAX_DEPTH = 300;

/** Works out what is known of an expression. Shaders and bindings share GLSL's syntax, and differ in their names. */
export abstract class Interpreter {
  protected depth = 0;

  constructor(protected readonly algebra: Algebra) {}

  protected abstract read(node: ExpressionOf<'identifier'>): Value | undefined;
  protected abstract assign(node: ExpressionOf<'assignment'>): Value | undefined;
  protected abstract write(target: Expression, value: Value): void;
  /** Calls what is no built-in of GLSL's. Returns undefined if the callee is none of this language's own. */
  protected abstract callOwn(node: ExpressionOf<'call'>, args: readonly Operand[]): Value | undefined;
  protected abstract placeOf(range: TokenRange): Place | undefined;
  /** Returns the expression's final value. `value` is undefined where no rule applies. */
  protected abstract finish(node: Expression, value: Value | undefined): Value;

  valueOf(node: Expression): Value {
    if (this.depth > MAX_DEPTH) return this.finish(node, undefined);
    this.depth++;
    const value = this.compute(node);
    this.depth--;
    return this.finish(node, value);
  }

  protected operand(node: Expression): Operand {
    return { value: this.valueOf(node), place: this.placeOf(node) };
  }

  protected member({ object, field }: ExpressionOf<'member'>): Value | undefined {
    return memberOf(this.valueOf(object), field.text);
  }

  private compute(node: Expression): Value | undefined {
    switch (node.kind) {
      case 'number':
        return { shape: 'scalar', constant: Number.parseFloat(node.text) };
      case 'identifier':
        return this.read(node);
      case 'group':
        return this.valueOf(node.inner);
      case 'prefix':
      case 'postfix': {
        const value = this.valueOf(node.operand);
        if (node.operator === '-') return negated(value);
        // A counter that `++` or `--` changes is no longer a constant.
        if (node.operator.length > 1 && value.shape === 'scalar') this.write(node.operand, SCALAR);
        return node.operator === '+' ? value : undefined;
      }
      case 'member':
        return this.member(node);
      case 'index':
        return elementOf(this.valueOf(node.object), node.index ? this.valueOf(node.index) : SCALAR);
      case 'chain': {
        let left = this.operand(node.head);
        for (const { operator, operand } of node.links) {
          const place = this.placeOf({ first: node.first, last: operand.last });
          left = { value: this.algebra.combine(left, operator.text, this.operand(operand), place), place };
        }
        return left.value;
      }
      case 'conditional':
        this.valueOf(node.condition);
        return join(this.valueOf(node.whenTrue), this.valueOf(node.whenFalse));
      case 'assignment':
        return this.assign(node);
      case 'call':
        return this.call(node);
      case 'list':
        return arrayOf(node.items.map((item) => this.valueOf(item)));
      default:
        return undefined;
    }
  }

  private call(node: ExpressionOf<'call'>): Value | undefined {
    const args = node.args.map((arg) => this.operand(arg));
    const { callee } = node;
    if (callee.kind === 'index') return arrayOf(args.map(({ value }) => value));
    if (callee.kind !== 'identifier') return undefined;
    const own = this.callOwn(node, args);
    if (own) return own;
    const type = builtInTypeNamed(callee.name);
    const place = this.placeOf(node);
    return type?.kind === 'numeric'
      ? construct(this.algebra, type, args, place)
      : callBuiltIn(this.algebra, callee.name, args, place);
  }
}

function arrayOf(elements: readonly Value[]): Value {
  return { shape: 'array', element: elements.reduce<Value | undefined>(join, undefined) };
}
