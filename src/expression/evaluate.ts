import { diagnosticAt } from '../glsl/diagnostic';
import { readNumber } from '../glsl/literal';
import type { Expression, ExpressionOf, TokenRange } from '../glsl/parse/syntax-tree';
import { NUMERIC_TYPE_NAMES, numericNamed } from '../glsl/types';
import { BUILDERS } from './builders';
import { construct, constructArray } from './constructors';
import type { FunctionDefinition } from './function-definition';
import { MATHS_FUNCTIONS } from './maths-functions';
import { applyBinary, applyPrefix, indexCount, pick, swizzle } from './operators';
import { parseExpressionText, spanOf, type ParsedExpression } from './parse';
import { didYouMean } from './spelling';
import {
  BOOL,
  boolean,
  describeType,
  hasType,
  isFault,
  scalar,
  type Fault,
  type Refusal,
  type Value,
} from './value';

/** The names around an expression. A `Fault` comes from inside the name's own definition. */
export interface Scope {
  /** Undefined for an unknown name. */
  lookup(name: string): Value | Fault | Refusal | undefined;
  world(address: string): Value | Refusal;
  textureSize(name: string): Value | Refusal;
  /** A member of `material`, or of an element of a list such as `lights`. Undefined when `owner` is neither. */
  member?(owner: string): ((field: string, index: number | undefined) => Value | Refusal) | undefined;
  /** For suggestions. */
  names(): Iterable<string>;
}

type Result = Value | Fault;

export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  [...BUILDERS, ...MATHS_FUNCTIONS].map((definition) => [definition.name, definition]),
);

const CONSTANTS: ReadonlyMap<string, Value> = new Map([
  ['PI', scalar(Math.PI)],
  ['TAU', scalar(2 * Math.PI)],
  ['true', boolean(true)],
  ['false', boolean(false)],
]);

const QUOTED_NAMES = {
  world: 'a node’s name in quotes, as in world("Arm")',
  textureSize: 'the name of a sampler or a texture in quotes, as in textureSize("texMap")',
};

const refuse = (): Refusal => 'There is no scene here.';
export const NO_SCENE: Scope = {
  lookup: () => undefined,
  world: refuse,
  textureSize: refuse,
  names: () => [],
};

/** Each expression is within the nesting limit, but a chain of variables adds them up. This guards the stack. */
const MAX_TOTAL_DEPTH = 1000;
let totalDepth = 0;

class Evaluation {
  constructor(
    private readonly parsed: ParsedExpression,
    private readonly scope: Scope,
  ) {}

  of(node: Expression): Result {
    if (totalDepth >= MAX_TOTAL_DEPTH) {
      return this.settle('This is nested deeper than the limit, counting the names that it uses.', node);
    }
    totalDepth++;
    try {
      return this.compute(node);
    } finally {
      totalDepth--;
    }
  }

  /** Gives a refusal its place, and lets no NaN or infinity through. */
  private settle(outcome: Result | Refusal, place: TokenRange): Result {
    if (typeof outcome === 'string') return diagnosticAt(spanOf(this.parsed, place), outcome);
    if (isFault(outcome) || outcome.data.every(Number.isFinite)) return outcome;
    return this.settle(
      outcome.data.some(Number.isNaN) ? 'The result is not a number.' : 'The result is infinite.',
      place,
    );
  }

  private compute(node: Expression): Result {
    switch (node.kind) {
      case 'number': {
        const literal = readNumber(node.text);
        return this.settle(literal ? scalar(literal.value) : `“${node.text}” is not a number.`, node);
      }
      case 'identifier':
        return this.settle(
          this.scope.lookup(node.name) ?? CONSTANTS.get(node.name) ?? this.unknown(node.name),
          node,
        );
      case 'group':
        return this.of(node.inner);
      case 'prefix': {
        const operand = this.of(node.operand);
        return isFault(operand) ? operand : this.settle(applyPrefix(node.operator, operand), node);
      }
      case 'chain':
        return this.chain(node);
      case 'conditional': {
        const condition = this.of(node.condition);
        if (isFault(condition)) return condition;
        if (hasType(condition, BOOL)) return this.of(condition.data[0] ? node.whenTrue : node.whenFalse);
        return this.settle(`A condition must be a bool, not a ${describeType(condition)}.`, node.condition);
      }
      case 'member': {
        const ofScene = this.sceneMember(node);
        if (ofScene) return ofScene;
        const object = this.of(node.object);
        const place = { first: node.last, last: node.last };
        return isFault(object) ? object : this.settle(swizzle(object, node.field.text), place);
      }
      case 'index': {
        if (!node.index) return this.settle('An index is missing between the brackets.', node);
        const values = this.all([node.object, node.index]);
        return isFault(values) ? values : this.settle(pick(values[0], values[1]), node.index);
      }
      case 'call':
        return this.call(node);
      case 'string':
        return this.settle('Text in quotes can only name a node or a texture, as in world("Arm").', node);
      case 'assignment':
      case 'postfix':
      case 'list':
      case 'missing':
        return this.settle('An expression cannot assign or change a value.', node);
    }
  }

  private sceneMember(node: ExpressionOf<'member'>): Result | undefined {
    const { object, field } = node;
    const [owner, indexNode] = object.kind === 'index' ? [object.object, object.index] : [object];
    const read = owner.kind === 'identifier' ? this.scope.member?.(owner.name) : undefined;
    const index = read && indexNode && this.of(indexNode);
    return index && isFault(index) ? index : read && this.settle(read(field.text, index?.data[0]), node);
  }

  private unknown(name: string): Refusal {
    if (this.scope.member?.(name))
      return `${name} has members: write one, as in material.diffuse or lights[0].color.`;
    if (FUNCTIONS.has(name) || numericNamed(name)) return `${name} is a function: write ${name}(…).`;
    return `“${name}” is not a known name.${didYouMean(name, [...this.scope.names(), ...CONSTANTS.keys()])}`;
  }

  private all(nodes: readonly Expression[]): Value[] | Fault {
    const values: Value[] = [];
    for (const node of nodes) {
      const value = this.of(node);
      if (isFault(value)) return value;
      values.push(value);
    }
    return values;
  }

  private chain({ head, links }: ExpressionOf<'chain'>): Result {
    let left = this.of(head);
    for (const { operator, operand } of links) {
      if (isFault(left)) return left;
      if (hasType(left, BOOL) && operator.text === (left.data[0] ? '||' : '&&')) continue;
      const right = this.of(operand);
      if (isFault(right)) return right;
      left = this.settle(applyBinary(operator.text, left, right), {
        first: operator.token,
        last: operator.token,
      });
    }
    return left;
  }

  private call(node: ExpressionOf<'call'>): Result {
    const { callee } = node;
    if (callee.kind !== 'identifier') return this.unnamedCall(node);
    if (callee.name === 'world' || callee.name === 'textureSize') {
      const [name] = node.args;
      return node.args.length === 1 && name.kind === 'string'
        ? this.settle(this.scope[callee.name](name.text.slice(1, -1)), name)
        : this.settle(`${callee.name} takes ${QUOTED_NAMES[callee.name]}.`, node);
    }
    const definition = FUNCTIONS.get(callee.name) ?? numericNamed(callee.name);
    if (!definition) {
      const suggestion = didYouMean(callee.name, [
        ...FUNCTIONS.keys(),
        ...NUMERIC_TYPE_NAMES,
        ...Object.keys(QUOTED_NAMES),
      ]);
      return this.settle(`“${callee.name}” is not a known function.${suggestion}`, callee);
    }
    const args = this.all(node.args);
    if (isFault(args)) return args;
    if (!('call' in definition)) return this.settle(construct(definition, args), node);
    const outcome = definition.call(args);
    if (outcome !== undefined) return this.settle(outcome, node);
    const forms = definition.forms.map((form) => `(${form})`).join(' or ');
    return this.settle(`${callee.name} takes ${forms}, not (${args.map(describeType).join(', ')}).`, node);
  }

  /** An array constructor, or `.length()`. */
  private unnamedCall(node: ExpressionOf<'call'>): Result {
    const { callee } = node;
    if (callee.kind === 'member' && callee.field.text === 'length' && !node.args.length) {
      const object = this.of(callee.object);
      return isFault(object) ? object : scalar(indexCount(object));
    }
    const element =
      callee.kind === 'index' && callee.object.kind === 'identifier' && numericNamed(callee.object.name);
    if (!element) return this.settle('This is not a function. Is a “*” missing after it?', callee);
    const size = callee.index && this.of(callee.index);
    if (size && isFault(size)) return size;
    const args = this.all(node.args);
    return isFault(args) ? args : this.settle(constructArray(element, size, args), node);
  }
}

/** With no scope, only constants are known. */
export function evaluateExpression(text: string, scope: Scope = NO_SCENE): Value | Fault {
  const parsed = parseExpressionText(text);
  return parsed.fault ?? new Evaluation(parsed, scope).of(parsed.root);
}
