import type { Evaluate } from '../expression/arguments';
import { constantValue, partOf } from '../expression/edit';
import { parseExpressionText, type ParsedExpression } from '../expression/parse';
import { isFault, type Value } from '../expression/value';
import type { Expression } from '../glsl/parse/syntax-tree';
import { calleeName, operandsOf, ungrouped } from '../glsl/parse/walk';
import { cellName, numbersText, textsApart } from './value-wording';

// Says why a condition is false, by the values of its parts. It never quotes the condition, which may hold the answer.

interface Binary {
  left: Expression;
  operator: string;
  right: Expression;
}

interface Comparison {
  words: string;
  /** The operator that holds when this one does not, and the one that holds with the sides swapped. */
  negated: string;
  swapped: string;
  /** The function that compares vectors in this way. */
  callee: string;
}

const COMPARISONS: ReadonlyMap<string, Comparison> = new Map([
  ['<', { words: 'less than ', negated: '>=', swapped: '>', callee: 'lessThan' }],
  ['<=', { words: 'at most ', negated: '>', swapped: '>=', callee: 'lessThanEqual' }],
  ['>', { words: 'more than ', negated: '<=', swapped: '<', callee: 'greaterThan' }],
  ['>=', { words: 'at least ', negated: '<', swapped: '<=', callee: 'greaterThanEqual' }],
  ['==', { words: '', negated: '!=', swapped: '==', callee: 'equal' }],
  ['!=', { words: 'anything but ', negated: '==', swapped: '!=', callee: 'notEqual' }],
]);

const QUANTITIES: ReadonlyMap<string, string> = new Map([
  ['distance', 'a distance of '],
  ['length', 'a length of '],
  ['determinant', 'a determinant of '],
  ['dot', 'a dot product of '],
  ['abs', 'an absolute value of '],
]);

/** The most parts of a condition that are explained. */
const MAX_PARTS = 3;

/** Splits an expression at the operator that is applied last. */
function binaryOf(node: Expression): Binary | undefined {
  if (node.kind === 'call') {
    const [operator] = [...COMPARISONS].find(([, { callee }]) => callee === calleeName(node)) ?? [];
    return operator ? { left: node.args[0], operator, right: node.args[1] } : undefined;
  }
  if (node.kind !== 'chain') return undefined;
  const links = node.links.slice(0, -1);
  const { operator, operand } = node.links[links.length];
  const left = links.length ? { ...node, links, last: operator.token - 1 } : node.head;
  return { left: ungrouped(left), operator: operator.text, right: ungrouped(operand) };
}

/** Returns the operands of a run of one operator. */
function operandsAround(operator: string, node: Expression): Expression[] {
  const operands: Expression[] = [];
  let rest = node;
  for (let split = binaryOf(rest); split?.operator === operator; split = binaryOf(rest)) {
    operands.unshift(split.right);
    rest = split.left;
  }
  return [rest, ...operands];
}

/** Returns `a` and `b` of `abs(a - b)`, `length(a - b)` or `distance(a, b)`. */
function endsOfGap(node: Expression): Expression[] | undefined {
  const [callee, args] = [calleeName(node), operandsOf(node).map(ungrouped)];
  if (callee === 'distance') return args;
  const difference = callee === 'abs' || callee === 'length' ? binaryOf(args[0]) : undefined;
  return difference?.operator === '-' ? [difference.left, difference.right] : undefined;
}

function quantityOf(node: Expression): string {
  return node.kind === 'member' ? `${node.field.text} to be ` : (QUANTITIES.get(calleeName(node)) ?? '');
}

class Explainer {
  constructor(
    private readonly parsed: ParsedExpression,
    private readonly evaluate: Evaluate,
  ) {}

  private valueOf(node: Expression): Value | undefined {
    const value = this.evaluate(partOf(this.parsed, node).text);
    return isFault(value) ? undefined : value;
  }

  private numbersOf(node: Expression): readonly number[] {
    return this.valueOf(node)?.data ?? [];
  }

  /** The wanted side is the second one, unless only the first is a constant. */
  private isWantedFirst(first: Expression, second: Expression): boolean {
    const [a, b] = [first, second].map((node) => constantValue(partOf(this.parsed, node).text));
    return a !== undefined && b === undefined;
  }

  /** Explains a part that does not have the wanted truth. */
  explain(part: Expression, wanted: boolean): string {
    const node = ungrouped(part);
    const callee = calleeName(node);
    if ((node.kind === 'prefix' && node.operator === '!') || callee === 'not')
      return this.explain(operandsOf(node)[0], !wanted);
    if (callee === 'all' || callee === 'any') return this.explain(operandsOf(node)[0], wanted);
    if (node.kind === 'conditional')
      return this.explain(this.numbersOf(node.condition)[0] ? node.whenTrue : node.whenFalse, wanted);
    const binary = binaryOf(node);
    if (binary?.operator === '&&' || binary?.operator === '||') {
      const needsAll = (binary.operator === '&&') === wanted;
      return operandsAround(binary.operator, node)
        .filter((operand) => this.numbersOf(operand)[0] === Number(!wanted))
        .slice(0, MAX_PARTS)
        .map((operand) => this.explain(operand, wanted))
        .join(needsAll ? '; also ' : '; or else ');
    }
    const comparison = binary && COMPARISONS.get(binary.operator);
    if (!binary || !comparison) return `wanted ${wanted}, but found ${!wanted}`;
    return this.compare({ ...binary, operator: wanted ? binary.operator : comparison.negated });
  }

  private compare({ left, operator, right }: Binary): string {
    const { words = '', swapped = '' } = COMPARISONS.get(operator) ?? {};
    if (this.isWantedFirst(left, right)) return this.compare({ left: right, operator: swapped, right: left });
    const [found, limit] = [this.numbersOf(left), this.numbersOf(right)];
    const ends = operator.startsWith('<') ? endsOfGap(left) : undefined;
    if (ends) {
      const [own, goal] = this.isWantedFirst(ends[0], ends[1]) ? ends.toReversed() : ends;
      const [a, b] = textsApart(this.numbersOf(goal), this.numbersOf(own));
      const away = calleeName(left) === 'abs' ? '' : `, which is ${numbersText(found)} away`;
      return `wanted ${quantityOf(own)}${a} to within ${numbersText(limit)}, but found ${b}${away}`;
    }
    const type = this.valueOf(left)?.type;
    if (type && type.columns > 1 && operator === '==') {
      const cell = found.findIndex((x, i) => x !== limit[i]);
      const [a, b] = textsApart([limit[cell]], [found[cell]]);
      return `wanted ${a} in ${cellName(cell, type.rows)}, but found ${b}`;
    }
    const [a, b] =
      type?.base === 'bool'
        ? [limit, found].map((truths) => truths.map(Boolean).join(', '))
        : textsApart(limit, found);
    return `wanted ${quantityOf(left)}${words}${a}, but found ${b}`;
  }
}

/** Returns what a false condition wanted and what it found, as a clause. */
export function unmetCondition(text: string, evaluate: Evaluate): string {
  const parsed = parseExpressionText(text);
  return new Explainer(parsed, evaluate).explain(parsed.root, true);
}
