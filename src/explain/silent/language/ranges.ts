import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import type { Expression, ExpressionOf } from '../../../glsl/parse/syntax-tree';
import { calleeName } from '../../../glsl/parse/walk';
import { symbolAt } from '../../../glsl/scope';
import { isMatrix, numericNamed, UNKNOWN } from '../../../glsl/types';
import { constantOf } from '../../../glsl/workload';
import { assignmentsTo, tokensText, variableAt } from './code';

/** Bounds on every component of a value. */
export interface Range {
  low: number;
  high: number;
}

const ANY: Range = { low: -Infinity, high: Infinity };
const NOT_NEGATIVE: Range = { low: 0, high: Infinity };
/** How many variables deep a value is followed. */
const MAX_DEPTH = 5;

const spanning = (values: readonly number[]): Range =>
  values.some(Number.isNaN) ? ANY : { low: Math.min(...values), high: Math.max(...values) };

const union = (ranges: readonly Range[]): Range => spanning(ranges.flatMap(({ low, high }) => [low, high]));

const pairwise = (pick: (a: number, b: number) => number, a: Range, b: Range): Range =>
  spanning([pick(a.low, b.low), pick(a.high, b.high)]);

function combine(a: Range, operator: string, b: Range): Range {
  if (operator === '+') return spanning([a.low + b.low, a.high + b.high]);
  if (operator === '-') return spanning([a.low - b.high, a.high - b.low]);
  if (operator === '*')
    return spanning([a.low, a.high].flatMap((x) => [b.low, b.high].map((y) => (x && y ? x * y : 0))));
  return operator === '/' && b.low >= 0 ? combine(a, '*', { low: 1 / b.high, high: 1 / b.low }) : ANY;
}

/** Finds bounds that hold on every path. They spare the GPU the calls that are plainly safe. */
export class Ranges {
  private readonly known = new Map<VariableSymbol, Range>();
  private depth = 0;

  constructor(private readonly shader: Analysis) {}

  of(node: Expression): Range {
    const { shader } = this;
    const constant = constantOf(shader, node);
    if (constant !== undefined) return spanning([constant]);
    if (isMatrix(shader.types.get(node) ?? UNKNOWN)) return ANY;
    switch (node.kind) {
      case 'identifier':
        return this.ofVariable(variableAt(shader, node.first));
      case 'group':
        return this.of(node.inner);
      case 'member':
      case 'index':
        return this.of(node.object);
      case 'prefix':
        return node.operator === '-' ? combine(spanning([0]), '-', this.of(node.operand)) : ANY;
      case 'conditional':
        return union([this.of(node.whenTrue), this.of(node.whenFalse)]);
      case 'chain':
        return node.links.reduce(
          (left, { operator, operand }, i) =>
            !i && operator.text === '*' && this.isSame(node.head, operand)
              ? NOT_NEGATIVE
              : combine(left, operator.text, this.of(operand)),
          this.of(node.head),
        );
      case 'call':
        return symbolAt(shader, node.first) ? ANY : this.ofBuiltIn(node);
      default:
        return ANY;
    }
  }

  private isSame(a: Expression, b: Expression): boolean {
    return tokensText(this.shader, a) === tokensText(this.shader, b);
  }

  private ofVariable(variable: VariableSymbol | undefined): Range {
    if (!variable || variable.storage === 'uniform' || this.depth >= MAX_DEPTH) return ANY;
    const known = this.known.get(variable);
    if (known) return known;
    this.known.set(variable, ANY);
    this.depth++;
    const ranges = assignmentsTo(this.shader, variable).map(({ operator, value }) =>
      value && operator === '=' ? this.of(value) : ANY,
    );
    this.depth--;
    const range = ranges.length ? union(ranges) : ANY;
    this.known.set(variable, range);
    return range;
  }

  private ofBuiltIn(node: ExpressionOf<'call'>): Range {
    const name = calleeName(node);
    if (/^(abs|length|distance|sqrt|pow|exp2?|fwidth|mod)$/.test(name)) return NOT_NEGATIVE;
    if (/^(fract|step|smoothstep)$/.test(name)) return { low: 0, high: 1 };
    if (/^(sin|cos|sign|normalize)$/.test(name)) return { low: -1, high: 1 };
    if (name === 'dot') return this.isSame(node.args[0], node.args[1]) ? NOT_NEGATIVE : ANY;
    const args = node.args.map((arg) => this.of(arg));
    if (name === 'max' || name === 'min')
      return pairwise(name === 'max' ? Math.max : Math.min, args[0], args[1]);
    if (name === 'clamp') return pairwise(Math.min, pairwise(Math.max, args[0], args[1]), args[2]);
    return numericNamed(name)?.base === 'float' ? union(args) : ANY;
  }
}
