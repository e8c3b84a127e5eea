import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import type { Expression, ExpressionOf, Name } from '../../../glsl/parse/syntax-tree';
import { allExpressions, calleeName, operandsOf, ungrouped } from '../../../glsl/parse/walk';
import { isMatrix, numeric, numericNamed } from '../../../glsl/types';
import { constantOf } from '../../../glsl/workload';
import {
  assignmentsTo,
  leftOf,
  numericTypeOf,
  returnedBy,
  runningCode,
  tokensText,
  variableAt,
  variablesBehind,
} from './code';

/** How a float came about. A `pixel` value is a pixel's own coordinate, which is exact until it is divided. */
type Origin = 'exact' | 'pixel' | 'texel' | 'interpolated' | 'computed';

/** A test of an inexact float against a fixed value. */
export interface Equality {
  left: Expression;
  operator: Name;
  right: Expression;
  inexact: Expression;
  origin: Exclude<Origin, 'exact'>;
}

const ORIGINS: readonly Origin[] = ['exact', 'pixel', 'texel', 'interpolated', 'computed'];
/** Functions that pass on their arguments' rounding errors. Others, such as floor and clamp, have exact results too. */
const CONTINUOUS: RegExp = /^(a?(sin|cos|tan)|pow|exp2?|log2?|sqrt|length|distance|dot|normalize)$/;
const KEEPS_PIXELS_EXACT: RegExp = /^(abs|mod|fract)$/;
const MAX_DEPTH = 12;

const most = (origins: readonly Origin[]): Origin =>
  ORIGINS.findLast((origin) => origins.includes(origin)) ?? 'exact';
const least = (origins: readonly Origin[]): Origin =>
  ORIGINS.find((origin) => origins.includes(origin)) ?? 'exact';

/** Whether a float holds a number with no rounding, as it does 0.25 and does not 0.1. */
const isRepresentable = (value: number | undefined): boolean =>
  value === undefined || Math.fround(value) === value;

/** A value that is exact on any path counts as exact, since the test may be looking for just that: a flag, say. */
class Origins {
  private readonly known = new Map<VariableSymbol | Expression, Origin>();
  private depth = 0;

  constructor(private readonly shader: Analysis) {}

  of(node: Expression): Origin {
    if (numericTypeOf(this.shader, node)?.base.match(/int|bool/)) return 'exact';
    switch (node.kind) {
      case 'identifier': {
        const variable = variableAt(this.shader, node.first);
        if (variable) return this.once(variable, () => this.ofVariable(variable));
        return node.name === 'gl_FragCoord' ? 'pixel' : 'exact';
      }
      case 'member':
      case 'index':
        return this.of(node.object);
      case 'assignment':
        return this.of(node.value);
      case 'conditional':
        return least([this.of(node.whenTrue), this.of(node.whenFalse)]);
      case 'call':
        return this.ofCall(node);
      default: {
        const operators = node.kind === 'chain' ? node.links.map(({ operator }) => operator.text) : [];
        if (!operators.every((operator) => /^[-+*/]$/.test(operator))) return 'exact';
        const origin = most(operandsOf(node).map((operand) => this.of(operand)));
        return origin === 'pixel' && operators.includes('/') ? 'computed' : origin;
      }
    }
  }

  private once(key: VariableSymbol | Expression, find: () => Origin): Origin {
    if (!this.known.has(key) && this.depth < MAX_DEPTH) {
      const before = this.known.size;
      // A value that is made from itself, as in `st = tile(st)`, is as exact as its other sources.
      this.known.set(key, 'computed');
      this.depth++;
      const origin = find();
      this.depth--;
      // What was found in the meantime may rest on that assumption.
      if (origin !== 'computed' && this.depth < 2)
        for (const other of [...this.known.keys()].slice(before)) this.known.delete(other);
      this.known.set(key, origin);
    }
    return this.known.get(key) ?? 'exact';
  }

  private ofVariable(variable: VariableSymbol): Origin {
    const { shader } = this;
    const { storage, declaration, type } = variable;
    if (storage === 'input') {
      const isFlat = declaration.qualifiers.some(({ text }) => text === 'flat');
      return shader.stage === 'fragment' && !isFlat && type.kind === 'numeric' ? 'interpolated' : 'exact';
    }
    const assignments = assignmentsTo(shader, variable);
    const isSummed = assignments.some(
      ({ operator, value }) => /^[-+]=$/.test(operator) && !isRepresentable(constantOf(shader, value)),
    );
    if (isSummed) return 'computed';
    const origin = least(
      assignments.flatMap(({ operator, value }) =>
        operator !== '=' ? [] : value ? this.of(value) : 'exact',
      ),
    );
    return origin === 'pixel' && assignments.some(({ operator }) => operator === '/=') ? 'computed' : origin;
  }

  private ofCall(node: ExpressionOf<'call'>): Origin {
    const returned = returnedBy(this.shader, node);
    if (returned) return least(returned.map((value) => this.once(value, () => this.of(value))));
    const [name, origins] = [calleeName(node), node.args.map((arg) => this.of(arg))];
    if (/^texture(2D)?$/.test(name)) return 'texel';
    if (numericNamed(name)) return least(origins);
    if (KEEPS_PIXELS_EXACT.test(name)) return most(origins);
    return CONTINUOUS.test(name) && most(origins) !== 'exact' ? 'computed' : 'exact';
  }
}

export function inexactEqualitiesIn(shader: Analysis): Equality[] {
  const origins = new Origins(shader);
  const isFixed = (node: Expression): boolean =>
    origins.of(node) === 'exact' &&
    !tokensText(shader, node).includes('gl_') &&
    [...variablesBehind(shader, node)].every((variable) => {
      const [first, ...others] = assignmentsTo(shader, variable);
      if (/const|uniform/.test(variable.storage)) return true;
      return !others.length && first?.value !== undefined && !tokensText(shader, first.value).includes('gl_');
    });
  const judge = (inexact: Expression, other: Expression): Origin => {
    // The start of a chain has no type on record, and a value that is no float has an exact origin.
    const type = shader.types.get(inexact) ?? numeric('float');
    const origin = type.kind === 'numeric' && !isMatrix(type) ? origins.of(inexact) : 'exact';
    if (origin === 'exact' || !isFixed(other)) return 'exact';
    const numbers = other.kind === 'call' && numericNamed(calleeName(other)) ? other.args : [other];
    const values = numbers.map((number) => constantOf(shader, number));
    // A pixel's middle is at a half, so its coordinate is never a whole number.
    if (origin === 'pixel') {
      const isOwn = /^gl_FragCoord \. [xy]+$/.test(tokensText(shader, inexact));
      const isNever = isOwn && values.every(Number.isInteger);
      return isNever && !shader.source.includes('pixel_center_integer') ? origin : 'exact';
    }
    // A texel is a whole number of 255ths, which suits a flag or an index.
    if (origin === 'texel')
      return values.some((value = 0) => Math.abs(255 * value - Math.round(255 * value)) > 0.01)
        ? origin
        : 'exact';
    // A test for 0 guards a division, unless it looks for the lines of a pattern.
    const isGuard = values.every((value) => value === 0) && !/^(mod|fract)$/.test(calleeName(inexact));
    return isGuard ? 'exact' : origin;
  };
  return allExpressions(runningCode(shader)).flatMap((node) =>
    (node.kind === 'chain' ? node.links : []).flatMap(({ operator, operand: right }, i) => {
      if (node.kind !== 'chain' || !/^[=!]=$/.test(operator.text)) return [];
      const left = leftOf(node, i);
      return [
        [left, right],
        [right, left],
      ].flatMap(([inexact, other]) => {
        const origin = judge(ungrouped(inexact), ungrouped(other));
        return origin === 'exact' ? [] : { left, operator, right, inexact, origin };
      });
    }),
  );
}
