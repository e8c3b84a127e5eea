import { callText } from '../expression/calls';
import { called, combined, literal, ONE, written, type Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';
import { standInStep } from './stand-ins';
import type { Style } from './style';
import { NotUnderstood } from './syntax';
import { is, type SketchMatrix, type Value } from './values';

type StepWriter = (args: Quantity[], reading: Reading) => string;

const unchanged =
  (name: string): StepWriter =>
  (args) =>
    written(name, args);
const rotation =
  (name: string): StepWriter =>
  ([angle], reading) =>
    written(name, [reading.angle(angle)]);

/** The shear functions of Processing and p5 take an angle, and shear by its tangent. */
const shear =
  (name: string): StepWriter =>
  ([angle], reading) =>
    `${name}(${written('tan', [reading.angle(angle)])})`;

/** Writes a matrix from its cells. */
export function rowsStep(cell: (row: number, column: number) => Quantity): string {
  const lines = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => cell(row, column).text).join(', '));
  return `rows(${lines.join(',\n     ')})`;
}

/** `applyMatrix` takes rows in Processing, and columns in p5. Six numbers are the top two rows of a 2D matrix. */
const applyMatrix: StepWriter = (args, { host }) => {
  const [rows, columns] = args.length === 6 ? [2, 3] : [4, 4];
  const given = (row: number, column: number): Quantity =>
    args[host === 'processing' ? row * columns + column : column * rows + row];
  return rowsStep((row, column) => {
    if (rows === 4) return given(row, column);
    return row < 2 && column !== 2 ? given(row, Math.min(column, 2)) : literal(Number(row === column));
  });
};

/** The transform functions, by name and then by the number of arguments. */
const WRITERS: Readonly<Record<string, Record<number, StepWriter>>> = {
  translate: { 2: unchanged('translate'), 3: unchanged('translate') },
  scale: { 1: unchanged('scale'), 2: unchanged('scale'), 3: unchanged('scale') },
  rotate: {
    1: rotation('rotate'),
    4: ([angle, ...axis], reading) => callText('rotate', [reading.angle(angle).text, written('vec3', axis)]),
  },
  rotateX: { 1: rotation('rotateX') },
  rotateY: { 1: rotation('rotateY') },
  rotateZ: { 1: rotation('rotateZ') },
  shearX: { 1: shear('shearX') },
  shearY: { 1: shear('shearY') },
  applyMatrix: { 6: applyMatrix, 16: applyMatrix },
};
export const TRANSFORM_NAMES = Object.keys(WRITERS).join(' ');

/** Returns the steps for a call that multiplies a matrix, and the factor by which they scale lengths. */
export function stepsFor(call: Call): { steps: string[]; zoom: Quantity } {
  const { reading, name, args } = call;
  const [first] = args;
  if (name === 'applyMatrix' && is(first, 'matrix')) return { steps: [...first.steps], zoom: ONE };
  if (name === 'applyMatrix' && is(first, 'missing') && args.length === 1)
    return { steps: [standInStep(reading, first.name || 'matrix')], zoom: ONE };
  const forms = WRITERS[name];
  const numbers = reading.numbers(call, Object.keys(forms).map(Number));
  const isVector = args.some((arg) => is(arg, 'vector'));
  if (/^rotate[XY]$/.test(name) || [4, 16].includes(numbers.length) || (numbers.length === 3 && !isVector))
    reading.is3d ??= true;
  const [x, y = x] = numbers;
  const area = (): Quantity => (numbers.length === 6 ? areaFactor(numbers, reading) : combined(x, '*', y));
  const scales = name === 'scale' || numbers.length === 6;
  const zoom = !scales
    ? ONE
    : x.text === y.text && name === 'scale'
      ? called('abs', [x])
      : called('sqrt', [called('abs', [area()])]);
  return { steps: [forms[numbers.length](numbers, reading)], zoom };
}

function areaFactor([a, b, c, d, e]: readonly Quantity[], { host }: Reading): Quantity {
  return host === 'p5'
    ? combined(combined(a, '*', d), '-', combined(b, '*', c))
    : combined(combined(a, '*', e), '-', combined(b, '*', d));
}

function transform(call: Call): void {
  const { reading } = call;
  const { tree, guard } = reading;
  const { steps, zoom } = stepsFor(call);
  reading.transform(steps);
  tree.zoom = reading.short(
    combined(tree.zoom, '*', guard ? (reading.either(guard, zoom, ONE) as Quantity) : zoom),
    'zoom',
  );
}

/** In Processing's 3D the camera is part of the matrix that is reset, which leaves the origin at the eye. */
function resetMatrix({ reading: { tree, is3d, host } }: Call): void {
  tree.reset();
  if (is3d && host === 'processing') tree.transform(['inverse(view)']);
}

const styleStack = (): Style[] => [];

function push({ reading, name }: Call): void {
  const comment = reading.survey.comments.get(reading.line) ?? '';
  // A short comment on a push names the frame.
  const isName = /^[\p{L}\d_][\p{L}\d_ -]{0,23}$/u.test(comment) && comment.split(' ').length < 4;
  if (name !== 'pushStyle') reading.tree.push(isName ? comment : undefined);
  if (name !== 'pushMatrix') reading.part(styleStack).push(reading.style);
}

function pop({ reading, name }: Call): void {
  if (name !== 'popStyle') reading.tree.pop();
  const saved = name === 'popMatrix' ? undefined : reading.part(styleStack).pop();
  // Processing's lights and shader are no part of its style.
  const { lights, lightSpecular, lightFalloff, shader, keepsVertices } = reading.style;
  if (saved)
    reading.style =
      reading.host === 'p5'
        ? saved
        : { ...saved, lights, lightSpecular, lightFalloff, shader, keepsVertices };
}

const matrixOf = (steps: string[]): SketchMatrix => ({ kind: 'matrix', steps });

/** The methods of a matrix that the code never passes on act on the current frame, as if it were the modelview. */
function multiply(call: Call, matrix: SketchMatrix): void {
  const { reading, name } = call;
  const applying = { ...call, name: /^(apply|preApply|set)$/.test(name) ? 'applyMatrix' : name };
  const steps = name === 'reset' ? [] : stepsFor(applying).steps;
  const replaces = name === 'reset' || name === 'set';
  const kept = replaces ? [] : matrix.steps;
  reading.spend(kept.length / 8 + steps.length);
  matrix.steps = name === 'preApply' ? [...steps, ...kept] : [...kept, ...steps];
  if (reading.survey.isWhole || reading.survey.applied.has(matrix.name ?? '')) return;
  if (replaces) reading.tree.reset();
  reading.transform(steps);
}

const created = (call: Call): Value =>
  matrixOf(call.args.length ? stepsFor({ ...call, name: 'applyMatrix' }).steps : []);

export const TRANSFORMS: Library = {
  functions: {
    [TRANSFORM_NAMES]: transform,
    'push pushMatrix pushStyle': push,
    'pop popMatrix popStyle': pop,
    'resetMatrix loadIdentity': resetMatrix,
    setMatrix(call) {
      if (!is(call.args[0], 'matrix') && !is(call.args[0], 'missing'))
        throw new NotUnderstood('setMatrix takes a matrix.');
      resetMatrix(call);
      transform({ ...call, name: 'applyMatrix' });
    },
    getMatrix: ({ reading: { tree, is3d, host } }) =>
      matrixOf([...(is3d && host === 'processing' ? ['view'] : []), ...tree.steps]),
  },
  classes: { 'PMatrix PMatrix2D PMatrix3D Matrix Matrix2D Matrix3D': created },
  methods: {
    matrix: {
      [`${TRANSFORM_NAMES} apply preApply set reset`]: multiply,
      'get copy': (_, { steps }: SketchMatrix) => matrixOf([...steps]),
      'invert transpose'({ reading, name }, matrix: SketchMatrix) {
        reading.spend(matrix.steps.join().length / 8);
        matrix.steps = matrix.steps
          .toReversed()
          .map((step) => `${name === 'invert' ? 'inverse' : name}(${step})`);
      },
    },
  },
};
