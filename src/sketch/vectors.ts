import { nextRandom } from './maths';
import { called, combined, lengthOf, literal, ONE, sumOf, ZERO, type Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';
import { is, itemsOf, missing, type SketchVector, type Thing, type Value } from './values';

type Parts = readonly Quantity[];
/** Returns the new components of a vector, or a number that is measured from it. */
type Operation = (parts: Parts, call: Call) => Parts | Quantity;

function partsOf(reading: Reading, args: readonly Value[]): Parts {
  const [first] = args;
  const given =
    is(first, 'missing') && args.length === 1
      ? [...'xy'].map((axis) => missing(`${first.name}.${axis}`))
      : args;
  return [...reading.numbers({ name: 'vector', args: given }), ZERO, ZERO, ZERO].slice(0, 3);
}

const other = ({ reading, args }: Call): Parts => partsOf(reading, args);
const amount = ({ reading, args }: Call): Quantity => reading.number(args.at(-1), { role: 'factor' });
const pairwise = (a: Parts, operator: string, b: Parts): Parts =>
  a.map((part, i) => combined(part, operator, b[i]));
const times = (parts: Parts, factor: Quantity): Parts => parts.map((part) => combined(part, '*', factor));

function withLength(parts: Parts, { reading }: Call, wanted: (length: Quantity) => Quantity): Parts {
  const length = reading.short(lengthOf(parts));
  return times(parts, reading.short(combined(wanted(length), '/', called('max', [length, literal(1e-9)]))));
}

const OPERATIONS: Readonly<Record<string, Operation>> = {
  set: (_, call) => other(call),
  add: (parts, call) => pairwise(parts, '+', other(call)),
  sub: (parts, call) => pairwise(parts, '-', other(call)),
  mult: (parts, call) => times(parts, amount(call)),
  div: (parts, call) => parts.map((part) => combined(part, '/', amount(call))),
  normalize: (parts, call) => withLength(parts, call, () => ONE),
  setMag: (parts, call) => withLength(parts, call, () => amount(call)),
  limit: (parts, call) => withLength(parts, call, (length) => called('min', [length, amount(call)])),
  lerp: (parts, call) =>
    partsOf(call.reading, call.args.slice(0, -1)).map((end, i) =>
      called('mix', [parts[i], end, amount(call)]),
    ),
  rotate([x, y, z], call) {
    const angle = call.reading.angle(call.reading.numbers(call, [1])[0]);
    const [cos, sin] = [called('cos', [angle]), called('sin', [angle])];
    return [
      combined(combined(x, '*', cos), '-', combined(y, '*', sin)),
      combined(combined(x, '*', sin), '+', combined(y, '*', cos)),
      z,
    ];
  },
  cross(a, call) {
    const b = other(call);
    const term = (i: number, j: number): Quantity => combined(a[i % 3], '*', b[j % 3]);
    return [0, 1, 2].map((i) => combined(term(i + 1, i + 2), '-', term(i + 2, i + 1)));
  },
  'copy get': (parts) => parts,
  mag: lengthOf,
  magSq: (parts) => sumOf(pairwise(parts, '*', parts)),
  dot: (parts, call) => sumOf(pairwise(parts, '*', other(call))),
  dist: (parts, call) => lengthOf(pairwise(parts, '-', other(call)).map((part) => call.reading.short(part))),
  'heading heading2D'([x, y], { reading }) {
    const angle = called('atan', [y, x]);
    return reading.usesDegrees ? called('degrees', [angle]) : angle;
  },
};

function asMethod(operation: Operation): (call: Call, self: SketchVector) => Value {
  return (call, self) => {
    const { reading, name } = call;
    const result = operation(partsOf(reading, [self]), call);
    if ('kind' in result) return result;
    if (/^(cross|copy|get)$/.test(name)) return reading.vector(result);
    const added = /^(add|sub)$/.test(name) ? (operation([ZERO, ZERO, ZERO], call) as Parts) : undefined;
    [...self.fields.values()].slice(0, 3).forEach((cell, i) => reading.store(cell, result[i], added?.[i]));
    return self;
  };
}

function asFunction(operation: Operation): (call: Call) => Value {
  return (call) => {
    const result = operation(partsOf(call.reading, call.args.slice(0, 1)), {
      ...call,
      args: call.args.slice(1),
    });
    return 'kind' in result ? result : call.reading.vector(result);
  };
}

const wrapped = <T>(wrap: (operation: Operation) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(OPERATIONS).map(([name, operation]) => [name, wrap(operation)]));

const create = (call: Call): Value => call.reading.vector(call.reading.numbers({ ...call, name: 'vector' }));
const atAngle = (reading: Reading, angle: Quantity, length: Quantity = ONE): Value =>
  reading.vector(times([called('cos', [angle]), called('sin', [angle])], length));
const VECTOR_CLASS: Thing = { kind: 'vector class' };

export const VECTORS: Library = {
  functions: { createVector: create },
  classes: { 'PVector Vector': create },
  names: {
    PVector: () => VECTOR_CLASS,
    p5: () => ({ kind: 'p5', fields: new Map([['Vector', { value: VECTOR_CLASS, type: 'const' }]]) }),
  },
  methods: {
    vector: { ...wrapped(asMethod), array: ({ reading }, self: SketchVector) => reading.list(itemsOf(self)) },
    'vector class': {
      ...wrapped(asFunction),
      fromAngle(call) {
        const [angle, length] = call.reading.numbers(call, [1, 2]);
        return atAngle(call.reading, angle, length);
      },
      'random2D random3D': ({ reading }) => atAngle(reading, literal(2 * Math.PI * nextRandom(reading))),
    },
  },
};
