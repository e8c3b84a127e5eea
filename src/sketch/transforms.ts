import { callText } from '../expression/calls';
import { entry } from '../project/dictionary';
import { atom, called, type Quantity } from './quantity';
import { NotUnderstood } from './syntax';
import { asAngle, isMatrix, quantities, type SketchContext, type SketchValue } from './values';

type StepWriter = (args: Quantity[], context: SketchContext) => string;

const unchanged =
  (name: string): StepWriter =>
  (args) =>
    called(name, args).text;
const rotation =
  (name: string): StepWriter =>
  ([angle], context) =>
    called(name, [asAngle(angle, context)]).text;

/** The shear functions of Processing and p5 take an angle, and shear by its tangent. */
const shear =
  (name: string): StepWriter =>
  ([angle], context) =>
    called(name, [called('tan', [asAngle(angle, context)])]).text;

/** `applyMatrix` takes rows in Processing, and columns in p5. Six numbers are the top two rows of a 2D matrix. */
const applyMatrix: StepWriter = (args, { host }) => {
  const [rows, columns] = args.length === 6 ? [2, 3] : [4, 4];
  const given = (row: number, column: number): Quantity =>
    args[host === 'processing' ? row * columns + column : column * rows + row];
  const cell = (row: number, column: number): Quantity => {
    if (rows === 4) return given(row, column);
    return row < 2 && column !== 2 ? given(row, Math.min(column, 2)) : atom(Number(row === column));
  };
  const lines = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => cell(row, column).text).join(', '));
  return `rows(${lines.join(',\n     ')})`;
};

/** The transform functions, by name and then by the number of arguments. */
const TRANSFORMS: Readonly<Record<string, Record<number, StepWriter>>> = {
  translate: { 2: unchanged('translate'), 3: unchanged('translate') },
  scale: { 1: unchanged('scale'), 2: unchanged('scale'), 3: unchanged('scale') },
  rotate: {
    1: rotation('rotate'),
    4: ([angle, ...axis], context) =>
      callText('rotate', [asAngle(angle, context).text, called('vec3', axis).text]),
  },
  rotateX: { 1: rotation('rotateX') },
  rotateY: { 1: rotation('rotateY') },
  rotateZ: { 1: rotation('rotateZ') },
  shearX: { 1: shear('shearX') },
  shearY: { 1: shear('shearY') },
  applyMatrix: { 6: applyMatrix, 16: applyMatrix },
};

export function wrongCount(name: string, counts: readonly (string | number)[], given: number): NotUnderstood {
  return new NotUnderstood(
    `${name} takes ${counts.join(' or ')} ${counts.join() === '1' ? 'number' : 'numbers'}, not ${given}.`,
  );
}

/** Returns the steps for a call that multiplies the current matrix, or undefined for any other call. */
export function stepsFor(
  name: string,
  args: readonly SketchValue[],
  context: SketchContext,
): string[] | undefined {
  const forms = entry(TRANSFORMS, name);
  if (!forms) return undefined;
  const [first] = args;
  if (name === 'applyMatrix' && isMatrix(first)) return [...first.steps];
  const numbers = quantities(args);
  if (!Object.hasOwn(forms, numbers.length)) throw wrongCount(name, Object.keys(forms), numbers.length);
  return [forms[numbers.length](numbers, context)];
}
