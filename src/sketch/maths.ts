import {
  asFloat,
  asInt,
  called,
  combined,
  lengthOf,
  literal,
  LIVE,
  named,
  SLIDER,
  truth,
  type Quantity,
} from './quantity';
import type { Call, Library, Reading } from './reading';
import { HOST, is, itemsOf, type Thing, type Value } from './values';

const PI = named('PI', Math.PI);
const MATH: Thing = { kind: 'math' };
/** The size that a sketch with no canvas of its own is first seen at. */
export const USUAL_SIZE = { width: 640, height: 480 };

const rounded = ({ reading }: Call, name: string, x: Quantity): Quantity =>
  called(name, [x], reading.host === 'processing' ? 'int' : 'float');

/** Processing's result is an int if the arguments are. */
function keepingInts(call: Call, name: string, counts?: number[]): Quantity {
  const { reading, args } = call;
  const numbers = reading.numbers(call, counts);
  const type = args.every((arg) => is(arg, 'number') && arg.type === 'int') ? 'int' : 'float';
  return counts || numbers.length < 2
    ? called(name, numbers, type)
    : numbers.reduce((a, b) => reading.short(called(name, [a, b], type)));
}

function trigonometry(call: Call, usesDegrees: boolean): Quantity {
  const { reading, name } = call;
  const args = reading.numbers(call, [name === 'atan2' ? 2 : 1]);
  if (!name.startsWith('a')) return called(name, usesDegrees ? [reading.angle(args[0])] : args);
  const angle = called(name.replace('2', ''), args);
  return usesDegrees ? called('degrees', [angle]) : angle;
}

const scattered = (seed: number): number => {
  const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
  const again = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39);
  return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32;
};

const dice = (): { throws: number } => ({ throws: 0 });

/** Returns the next of a fixed series of numbers from 0 to 1, so that a sketch always gives the same scene. */
export function nextRandom(reading: Reading): number {
  reading.remark('guess', 'Its random numbers are drawn once.');
  return scattered(Math.imul(++reading.part(dice).throws, 0x9e3779b1));
}

function random(call: Call): Value {
  const { reading, args } = call;
  const share = nextRandom(reading);
  if (is(args[0], 'list')) return itemsOf(args[0])[Math.floor(share * args[0].cells.length)];
  const [high = 1, low = 0] = reading.numbers(call, [0, 1, 2]).toReversed();
  return combined(low, '+', combined(Number(share.toFixed(4)), '*', combined(high, '-', low)));
}

/** Value noise with four octaves. It is as smooth as the host's, but has other values. */
function noise(call: Call): Quantity {
  const point = call.reading.fixedNumbers(call, [1, 2, 3]);
  const octave = (factor: number, axis: number = 0, seed: number = factor): number => {
    if (axis === point.length) return scattered(seed);
    const x = point[axis] * factor;
    const [low, high] = [0, 1].map((i) =>
      octave(factor, axis + 1, Math.imul(seed + Math.floor(x) + i, 0x9e3779b1)),
    );
    return low + ((high - low) * (1 - Math.cos(Math.PI * (x - Math.floor(x))))) / 2;
  };
  call.reading.remark('guess', 'Its noise has other values than the host’s.');
  return literal([1, 2, 4, 8].reduce((sum, factor) => sum + octave(factor) / factor / 2, 0));
}

const mixed = (a: Quantity, b: Quantity, t: Quantity): Quantity => called('mix', [a, b, t]);
const share = (x: Quantity, low: Quantity, high: Quantity): Quantity =>
  combined(combined(x, '-', low), '/', combined(high, '-', low));
const wholeIn = ({ host }: Reading, value: Quantity): Quantity => ({
  ...value,
  type: host === 'processing' ? 'int' : 'float',
});

function side(reading: Reading, axis: 'x' | 'y', size: Reading['size']): Quantity {
  const field = axis === 'x' ? 'width' : 'height';
  reading.readsSize = true;
  // The size of the picture is not counted as live, since it seldom changes.
  return wholeIn(
    reading,
    size ? literal(size[field]) : named(`resolution.${axis}`, USUAL_SIZE[field], SLIDER),
  );
}

function pointer(reading: Reading, axis: 'x' | 'y'): Quantity {
  const along = named(`mouse.${axis}`, side(reading, axis, reading.size).now / 2, LIVE);
  return wholeIn(
    reading,
    axis === 'x'
      ? along
      : combined(side(reading, 'y', undefined), '-', { ...along, now: USUAL_SIZE.height - along.now }),
  );
}

const TRIGONOMETRY = 'sin cos tan asin acos atan atan2';

const FUNCTIONS: Library['functions'] = {
  'sqrt exp log radians degrees sign fract': (call) => called(call.name, call.reading.numbers(call, [1])),
  pow: (call) => called('pow', call.reading.numbers(call, [2])),
  abs: (call) => keepingInts(call, 'abs', [1]),
  'min max': (call) =>
    call.reading.numbers(call).length === 1 ? call.reading.numbers(call)[0] : keepingInts(call, call.name),
  constrain: (call) => keepingInts(call, 'clamp', [3]),
  'floor ceil': (call) => rounded(call, call.name, call.reading.numbers(call, [1])[0]),
  'int parseInt trunc': (call) => wholeIn(call.reading, asInt(call.reading.numbers(call, [1])[0])),
  round: (call) => rounded(call, 'floor', combined(call.reading.numbers(call, [1])[0], '+', 0.5)),
  'float parseFloat Number': (call) => asFloat(call.reading.numbers(call, [1])[0]),
  sq(call) {
    const [x] = call.reading.numbers(call, [1]);
    return combined(x, '*', x);
  },
  'mag hypot': (call) => lengthOf(call.reading.numbers(call, [2, 3])),
  dist(call) {
    const numbers = call.reading.numbers(call, [4, 6]);
    return lengthOf(
      numbers.slice(numbers.length / 2).map((end, i) => call.reading.short(combined(end, '-', numbers[i]))),
    );
  },
  lerp: (call) => called('mix', call.reading.numbers(call, [3])),
  norm(call) {
    const [x, low, high] = call.reading.numbers(call, [3]);
    return share(x, low, high);
  },
  map(call) {
    const [x, a, b, c, d, isBounded] = call.reading.numbers(call, [5, 6]);
    const t = share(x, a, b);
    return mixed(c, d, isBounded?.now ? called('clamp', [t, literal(0), literal(1)]) : t);
  },
  random,
};

export const MATHS: Library = {
  functions: {
    ...FUNCTIONS,
    [TRIGONOMETRY]: (call) => trigonometry(call, call.reading.usesDegrees),
    noise,
    randomGaussian(call) {
      const [mean = 0, spread = 1] = call.reading.numbers(call, [0, 1, 2]);
      const [u, v] = [nextRandom(call.reading), nextRandom(call.reading)];
      return combined(
        mean,
        '+',
        combined(spread, '*', Math.sqrt(-2 * Math.log(1 - u)) * Math.cos(2 * Math.PI * v)),
      );
    },
    'randomSeed noiseSeed': () => undefined,
    millis: ({ reading }) => wholeIn(reading, combined(1000, '*', named('time', 0, LIVE))),
    second: ({ reading }) => wholeIn(reading, combined(called('floor', [named('time', 0, LIVE)]), '%', 60)),
    'minute hour': ({ reading }) => reading.whole(10),
    'str nf String': ({ reading, args }) => reading.text(args[0]),
    keyIsDown: () => truth(false),
  },
  // `angleMode` changes the host's trigonometry, but not that of Math.
  methods: { math: { ...FUNCTIONS, [TRIGONOMETRY]: (call) => trigonometry(call, false) } },
  names: {
    Math: () => MATH,
    'window PApplet PConstants': () => HOST,
    PI: () => PI,
    'TAU TWO_PI': () => named('TAU', 2 * Math.PI),
    HALF_PI: () => combined(PI, '/', 2),
    THIRD_PI: () => combined(PI, '/', 3),
    QUARTER_PI: () => combined(PI, '/', 4),
    DEG_TO_RAD: () => combined(PI, '/', 180),
    RAD_TO_DEG: () => combined(180, '/', PI),
    width: ({ reading }) => side(reading, 'x', reading.size),
    height: ({ reading }) => side(reading, 'y', reading.size),
    'windowWidth displayWidth innerWidth': ({ reading }) => side(reading, 'x', undefined),
    'windowHeight displayHeight innerHeight': ({ reading }) => side(reading, 'y', undefined),
    'mouseX pmouseX': ({ reading }) => pointer(reading, 'x'),
    'mouseY pmouseY': ({ reading }) => pointer(reading, 'y'),
    frameCount: ({ reading }) => wholeIn(reading, named('frame', 0, LIVE)),
    frameRate: () => literal(60),
    deltaTime: () => literal(1000 / 60),
    'mousePressed mouseIsPressed keyPressed keyIsPressed': () => truth(false),
    'key keyCode mouseButton': () => '',
  },
};
