import { weakMemo } from '../base/weak-memo';
import { diagnosticAt, type Span } from '../glsl/diagnostic';
import { readNumber } from '../glsl/literal';
import type { Expression, ExpressionOf, TokenRange } from '../glsl/parse/syntax-tree';
import { NUMERIC_TYPE_NAMES, numericNamed } from '../glsl/types';
import { BUILDERS } from './builders';
import { construct, constructArray } from './constructors';
import type { FunctionDefinition } from './function-definition';
import { MATHS_FUNCTIONS } from './maths-functions';
import { applyPrefix, binaryOperation, indexCount, pick, swizzle } from './operators';
import { parseExpressionText, spanOf, type ParsedExpression } from './parse';
import { NO_SCENE, type Scope } from './scope';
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
  track: 'the name of a model’s track in quotes, as in track("Arm.rotation")',
  textureSize: 'the name of a sampler or a texture in quotes, as in textureSize("texMap")',
  playTime: 'the name of a sampler or a sound in quotes, as in playTime("iChannel0")',
  pixel: 'a pass’s name in quotes and a place, as in pixel("Ids", mouse)',
  texture: 'an image’s name in quotes and a vec2, as in texture("map", vec2(u, v))',
  key: 'a key’s name in quotes, as in key("w")',
};

const takesQuotedName = (name: string): name is keyof typeof QUOTED_NAMES =>
  Object.hasOwn(QUOTED_NAMES, name);

/** A compiled expression. An expression is compiled once, and run for every node in every frame. */
export type Formula = (scope: Scope) => Result;

function isFinite({ data }: Value): boolean {
  for (let i = 0; i < data.length; i++) if (!Number.isFinite(data[i])) return false;
  return true;
}

function valuesOf(formulas: readonly Formula[], scope: Scope): Value[] | Fault {
  const values = new Array<Value>(formulas.length);
  for (let i = 0; i < formulas.length; i++) {
    const value = formulas[i](scope);
    if (isFault(value)) return value;
    values[i] = value;
  }
  return values;
}

function notAValue(name: string, scope: Scope, span: Span): Fault {
  if (scope.member?.(name))
    return diagnosticAt(span, `${name} has members: write one, as in material.diffuse or lights[0].color.`);
  if (FUNCTIONS.has(name) || numericNamed(name))
    return diagnosticAt(span, `${name} is a function: write ${name}(…).`);
  const advice = didYouMean(name, [...scope.names(), ...CONSTANTS.keys()]);
  return { ...diagnosticAt(span, `“${name}” is not a known name.${advice}`), unknownName: name };
}

class Compiler {
  /** The nesting depth of the deepest subexpression. */
  depth = 0;
  private level = 0;
  /** How many of the subexpressions compiled so far read from the scope. */
  scopeReads = 0;

  constructor(private readonly parsed: ParsedExpression) {}

  /** Compiles a subexpression. One that reads nothing from the scope is evaluated once, when it is first needed. */
  of(node: Expression): Formula {
    const { scopeReads } = this;
    this.depth = Math.max(this.depth, ++this.level);
    const formula = this.build(node);
    this.level--;
    let constant: Result | undefined;
    return scopeReads === this.scopeReads ? (scope) => (constant ??= formula(scope)) : formula;
  }

  /** Turns a refusal, a NaN or an infinity into a fault at `place`. Returns any other result unchanged. */
  checked(outcome: Result | Refusal, place: TokenRange): Result {
    if (typeof outcome === 'string') return diagnosticAt(spanOf(this.parsed, place), outcome);
    if (isFault(outcome) || isFinite(outcome)) return outcome;
    return this.checked(
      outcome.data.some(Number.isNaN) ? 'The result is not a number.' : 'The result is infinite.',
      place,
    );
  }

  private failing(reason: Refusal, place: TokenRange): Formula {
    return () => this.checked(reason, place);
  }

  /** Compiles an operation that evaluates its operands from left to right, and stops at the first fault. */
  private applying(
    parts: readonly Expression[],
    apply: (values: Value[]) => Value | Refusal,
    place: TokenRange,
  ): Formula {
    const formulas = parts.map((part) => this.of(part));
    return (scope) => {
      const values = valuesOf(formulas, scope);
      return Array.isArray(values) ? this.checked(apply(values), place) : values;
    };
  }

  private build(node: Expression): Formula {
    switch (node.kind) {
      case 'number':
        return () => {
          const literal = readNumber(node.text);
          return this.checked(literal ? scalar(literal.value) : `“${node.text}” is not a number.`, node);
        };
      case 'identifier': {
        const { name } = node;
        this.scopeReads++;
        return (scope) =>
          this.checked(
            scope.lookup(name) ?? CONSTANTS.get(name) ?? notAValue(name, scope, spanOf(this.parsed, node)),
            node,
          );
      }
      case 'group':
        return this.of(node.inner);
      case 'prefix':
        return this.applying([node.operand], ([operand]) => applyPrefix(node.operator, operand), node);
      case 'chain':
        return this.chain(node);
      case 'conditional': {
        const [test, whenTrue, whenFalse] = [node.condition, node.whenTrue, node.whenFalse].map((part) =>
          this.of(part),
        );
        return (scope) => {
          const condition = test(scope);
          if (isFault(condition)) return condition;
          if (hasType(condition, BOOL)) return (condition.data[0] ? whenTrue : whenFalse)(scope);
          return this.checked(
            `A condition must be a bool, not a ${describeType(condition)}.`,
            node.condition,
          );
        };
      }
      case 'member':
        return this.member(node);
      case 'index':
        return node.index
          ? this.applying([node.object, node.index], ([object, index]) => pick(object, index), node.index)
          : this.failing('An index is missing between the brackets.', node);
      case 'call':
        return this.call(node);
      case 'string':
        return this.failing(
          'Text in quotes can only name a node, a texture or a key, as in world("Arm").',
          node,
        );
      case 'assignment':
      case 'postfix':
      case 'list':
      case 'missing':
        return this.failing('An expression cannot assign or change a value.', node);
    }
  }

  /** Compiles a member of a scene object, such as a light, or else a swizzle. */
  private member(node: ExpressionOf<'member'>): Formula {
    const { object, field } = node;
    const [owner, indexNode] = object.kind === 'index' ? [object.object, object.index] : [object];
    const swizzled = this.applying([object], ([value]) => swizzle(value, field.text), {
      first: node.last,
      last: node.last,
    });
    if (owner.kind !== 'identifier') return swizzled;
    // The index is compiled lazily. Otherwise an index inside an index would be compiled twice at every level.
    let indexOf: Formula | undefined;
    return (scope) => {
      const read = scope.member?.(owner.name);
      if (!read) return swizzled(scope);
      const index = indexNode && (indexOf ??= this.of(indexNode))(scope);
      return index && isFault(index) ? index : this.checked(read(field.text, index?.data[0]), node);
    };
  }

  private chain({ head, links }: ExpressionOf<'chain'>): Formula {
    const first = this.of(head);
    const steps = links.map(({ operator: { text, token }, operand }) => ({
      text,
      place: { first: token, last: token },
      apply: binaryOperation(text),
      next: this.of(operand),
    }));
    return (scope) => {
      let left = first(scope);
      for (const { text, place, apply, next } of steps) {
        if (isFault(left)) return left;
        if (hasType(left, BOOL) && text === (left.data[0] ? '||' : '&&')) continue;
        const right = next(scope);
        if (isFault(right)) return right;
        left = this.checked(apply(left, right), place);
      }
      return left;
    };
  }

  private call(node: ExpressionOf<'call'>): Formula {
    const { callee } = node;
    if (callee.kind !== 'identifier') return this.unnamedCall(node);
    const { name } = callee;
    if (takesQuotedName(name)) {
      const [quoted, place] = node.args;
      const takesPlace = name === 'pixel' || name === 'texture';
      if (node.args.length !== (takesPlace ? 2 : 1) || quoted.kind !== 'string')
        return this.failing(`${name} takes ${QUOTED_NAMES[name]}.`, node);
      const text = quoted.text.slice(1, -1);
      this.scopeReads++;
      if (!takesPlace) return (scope) => this.checked(scope[name](text), quoted);
      const placeIn = this.of(place);
      return (scope) => {
        const at = placeIn(scope);
        return isFault(at)
          ? at
          : this.checked(scope[name]?.(text, at) ?? 'Only a surface or a shader can read a texture.', node);
      };
    }
    const definition = FUNCTIONS.get(name) ?? numericNamed(name);
    if (!definition) {
      const known = [...FUNCTIONS.keys(), ...NUMERIC_TYPE_NAMES, ...Object.keys(QUOTED_NAMES)];
      return () => this.checked(`“${name}” is not a known function.${didYouMean(name, known)}`, callee);
    }
    if (!('call' in definition)) return this.applying(node.args, (args) => construct(definition, args), node);
    const wrongArguments = (args: Value[]): Refusal =>
      `${name} takes ${definition.forms.map((form) => `(${form})`).join(' or ')}, not (${args.map(describeType).join(', ')}).`;
    return this.applying(node.args, (args) => definition.call(args) ?? wrongArguments(args), node);
  }

  /** Compiles an array constructor, or `.length()`. */
  private unnamedCall(node: ExpressionOf<'call'>): Formula {
    const { callee, args } = node;
    if (callee.kind === 'member' && callee.field.text === 'length' && !args.length)
      return this.applying([callee.object], ([object]) => scalar(indexCount(object)), node);
    const element =
      callee.kind === 'index' && callee.object.kind === 'identifier' && numericNamed(callee.object.name);
    if (!element) return this.failing('This is not a function. Is a “*” missing after it?', callee);
    return callee.index
      ? this.applying(
          [callee.index, ...args],
          ([size, ...items]) => constructArray(element, size, items),
          node,
        )
      : this.applying(args, (items) => constructArray(element, undefined, items), node);
  }
}

/**
 * Guards the call stack. Each expression is within the nesting limit, but a chain of variables adds their
 * depths up.
 */
const MAX_TOTAL_DEPTH = 1000;

const constants = new WeakSet<Formula>();

/** Returns true when a formula reads no name, and so has the same value in every scope. */
export const isConstant = (formula: Formula): boolean => constants.has(formula);

const compiled: (parsed: ParsedExpression) => Formula = weakMemo((parsed: ParsedExpression): Formula => {
  const { fault, root } = parsed;
  if (fault) return () => fault;
  const compiler = new Compiler(parsed);
  const formula = compiler.of(root);
  const { depth } = compiler;
  if (!compiler.scopeReads) {
    constants.add(formula);
    return formula;
  }
  return (scope) => {
    const nesting = scope.nesting ?? { depth: 0 };
    if (nesting.depth + depth > MAX_TOTAL_DEPTH)
      return compiler.checked('This is nested deeper than the limit, counting the names that it uses.', root);
    nesting.depth += depth;
    try {
      return formula(scope);
    } finally {
      nesting.depth -= depth;
    }
  };
});

export const formulaOf = (text: string): Formula => compiled(parseExpressionText(text));

/** Evaluates an expression. With no scope, only constants are known. */
export const evaluateExpression = (text: string, scope: Scope = NO_SCENE): Result => formulaOf(text)(scope);
