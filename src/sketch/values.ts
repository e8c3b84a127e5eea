import { readNumber } from '../glsl/literal';
import type { Expression, ExpressionOf } from '../glsl/parse/syntax-tree';
import { entry } from '../project/dictionary';
import type { Size } from '../project/types';
import { atom, called, combined, negated, type Quantity } from './quantity';
import { calleeOf, LIST, NotUnderstood } from './syntax';

export type Host = 'processing' | 'p5';

/** A matrix object, as the steps that calls of its methods have added. */
export interface SketchMatrix {
  steps: string[];
}

/** A list stands for a vector too. A string is a word such as `P3D`, or text in quotes. */
export type SketchValue = Quantity | Quantity[] | SketchMatrix | string;

/** What an expression of a sketch depends on. */
export interface SketchContext {
  host: Host;
  /** The canvas size, once the sketch has set it. */
  size: Size | undefined;
  usesDegrees: boolean;
  lookup(name: string): SketchValue | undefined;
}

const PI = atom('PI');
const divided = (a: Quantity, b: number | Quantity): Quantity =>
  combined(a, '/', typeof b === 'number' ? atom(b) : b);

const CONSTANTS: Readonly<Record<string, Quantity>> = {
  PI,
  TAU: atom('TAU'),
  TWO_PI: atom('TAU'),
  HALF_PI: divided(PI, 2),
  THIRD_PI: divided(PI, 3),
  QUARTER_PI: divided(PI, 4),
  DEG_TO_RAD: divided(PI, 180),
  RAD_TO_DEG: divided(atom(180), PI),
};

const WORDS: ReadonlySet<string> = new Set(
  'P2D P3D JAVA2D FX2D OPENGL WEBGL DEGREES RADIANS CORNER CORNERS CENTER RADIUS'.split(' '),
);

/**
 * Each row has the sketch's name for a function, Clipspace's name, the number of arguments, and when Processing's
 * result is an int: `always`, or `same` as its arguments.
 */
const FUNCTIONS: ReadonlyMap<string, { name: string; count: number; int: string | undefined }> = new Map(
  `sin sin 1, cos cos 1, tan tan 1, asin asin 1, acos acos 1, atan atan 1, atan2 atan 2, sqrt sqrt 1, pow pow 2, exp exp 1,
  log log 1, radians radians 1, degrees degrees 1, lerp mix 3, abs abs 1 same, min min 2 same, max max 2 same,
  constrain clamp 3 same, floor floor 1 always, ceil ceil 1 always, int trunc 1 always`
    .split(/,\s+/)
    .map((row) => row.split(' '))
    .map(([theirs, name, count, int]) => [theirs, { name, count: Number(count), int }]),
);

export const isQuantity = (value: SketchValue | undefined): value is Quantity =>
  typeof value === 'object' && 'text' in value;
export const isMatrix = (value: SketchValue | undefined): value is SketchMatrix =>
  typeof value === 'object' && 'steps' in value;

/** Returns the numbers among some values, with lists flattened. Throws for any other value. */
export function quantities(values: readonly SketchValue[]): Quantity[] {
  return values.flatMap((value) => {
    if (isQuantity(value) || Array.isArray(value)) return value;
    throw new NotUnderstood(
      `${typeof value === 'string' ? `“${value}”` : 'A matrix'} stands where a number is needed.`,
    );
  });
}

export function asAngle(value: Quantity, { usesDegrees }: SketchContext): Quantity {
  return usesDegrees ? called('radians', [value]) : value;
}

function builtIn(name: string, { host, size }: SketchContext): SketchValue {
  const isInt = host === 'processing';
  const inputs: Record<string, Quantity> = {
    width: atom(size?.width ?? 'resolution.x', isInt),
    height: atom(size?.height ?? 'resolution.y', isInt),
    windowWidth: atom('resolution.x'),
    windowHeight: atom('resolution.y'),
    frameCount: atom('frame', isInt),
    mouseX: atom('mouse.x', isInt),
    mouseY: { text: 'resolution.y - mouse.y', precedence: 'sum', isInt },
  };
  const value = entry(CONSTANTS, name) ?? entry(inputs, name) ?? (WORDS.has(name) ? name : undefined);
  if (value === undefined) throw new NotUnderstood(`“${name}” has no known value.`);
  return value;
}

function callValue(node: ExpressionOf<'call'>, context: SketchContext): SketchValue {
  const { name, receiver } = calleeOf(node.callee);
  const args = quantities(node.args.map((arg) => valueOf(arg, context)));
  const isProcessing = context.host === 'processing';
  const [x, a, b, c, d] = args.map((arg) => ({ ...arg, isInt: false }));
  if ([LIST, 'PVector', 'createVector', 'Vector'].includes(name))
    return args.map((arg) => ({ ...arg, isInt: false }));
  if (name === 'millis' && !args.length)
    return { text: '1000 * time', precedence: 'product', isInt: isProcessing };
  if (args.length === 1 && name === 'float') return x;
  if (args.length === 1 && name === 'sq') return combined(x, '*', x);
  if (args.length === 1 && name === 'round')
    return called('floor', [combined(x, '+', atom(0.5))], isProcessing);
  if (args.length === 5 && name === 'map')
    return called('mix', [c, d, divided(combined(x, '-', a), combined(b, '-', a))]);
  const known = FUNCTIONS.get(name);
  if (known?.count !== args.length)
    throw new NotUnderstood(
      `“${name}” with ${args.length} arguments is not a function of numbers that is understood.`,
    );
  // angleMode changes the host's trigonometry, but not that of Math.
  const inDegrees = context.usesDegrees && receiver !== 'Math';
  const isInt =
    isProcessing && (known.int === 'always' || (known.int === 'same' && args.every((arg) => arg.isInt)));
  const result = called(
    known.name,
    inDegrees && /^(sin|cos|tan)$/.test(name) ? [asAngle(x, context)] : args,
    isInt,
  );
  return inDegrees && /^a(sin|cos|tan)/.test(name) ? called('degrees', [result]) : result;
}

export function numberOf(node: Expression, context: SketchContext): Quantity {
  const value = valueOf(node, context);
  if (Array.isArray(value)) throw new NotUnderstood('A list stands where a number is needed.');
  return quantities([value])[0];
}

function elementOf(list: SketchValue, index: number): Quantity {
  // A vector made with two numbers has a z of zero.
  const element = Array.isArray(list) ? (list.at(index) ?? (index === 2 ? atom(0) : undefined)) : undefined;
  if (!element || index < 0) throw new NotUnderstood('This part of a value is not known.');
  return element;
}

export function valueOf(node: Expression, context: SketchContext): SketchValue {
  switch (node.kind) {
    case 'number': {
      const literal = readNumber(node.text.replace(/^([\d.]+)[dD]$/, '$1f').replace(/^(\d+)[lL]$/, '$1'));
      if (!literal) throw new NotUnderstood(`“${node.text}” is not a number.`);
      return atom(literal.value, context.host === 'processing' && literal.base !== 'float');
    }
    case 'string':
      return node.text.slice(1, -1);
    case 'identifier':
      return context.lookup(node.name) ?? builtIn(node.name, context);
    case 'group':
      return valueOf(node.inner, context);
    case 'member': {
      // The object before the dot is a vector, the sketch itself, or Math.
      const owner =
        node.object.kind === 'identifier' ? context.lookup(node.object.name) : valueOf(node.object, context);
      return owner ? elementOf(owner, 'xyz'.indexOf(node.field.text)) : builtIn(node.field.text, context);
    }
    case 'index':
      return elementOf(
        valueOf(node.object, context),
        node.index?.kind === 'number' ? Number(node.index.text) : -1,
      );
    case 'prefix': {
      const operand = numberOf(node.operand, context);
      if (node.operator === '~') return operand.isInt ? operand : called('trunc', [operand], true);
      if (node.operator === '!') return { ...operand, isInt: false };
      if (node.operator.length === 1) return node.operator === '-' ? negated(operand) : operand;
      break;
    }
    case 'chain':
      if (!node.links.every(({ operator }) => '+-*/%'.includes(operator.text))) break;
      return node.links.reduce(
        (left, { operator, operand }) => combined(left, operator.text, numberOf(operand, context)),
        numberOf(node.head, context),
      );
    case 'call':
      return callValue(node, context);
    default:
  }
  throw new NotUnderstood('Only arithmetic is understood here.');
}
