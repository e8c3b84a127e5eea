import { callText } from '../expression/calls';
import { entry } from '../project/dictionary';
import { called, tight, type Quantity } from './quantity';
import { NotUnderstood } from './syntax';
import { asAngle, isMatrix, quantities, type SketchValue, type Surroundings } from './values';

type Form = (args: Quantity[], around: Surroundings) => string;

const same =
  (name: string): Form =>
  (args) =>
    called(name, args).text;
const turn =
  (name: string): Form =>
  ([angle], around) =>
    called(name, [asAngle(angle, around)]).text;

/** Theirs take an angle, and shear by its tangent. */
const shear =
  (name: string): Form =>
  ([angle], around) =>
    called(name, [called('tan', [asAngle(angle, around)])]).text;

/** Processing's takes rows, and p5's columns. Six numbers are the top two rows of a 2D matrix. */
const applyMatrix: Form = (args, { host }) => {
  const [rows, columns] = args.length === 6 ? [2, 3] : [4, 4];
  const given = (row: number, column: number): Quantity =>
    args[host === 'processing' ? row * columns + column : column * rows + row];
  const cell = (row: number, column: number): Quantity => {
    if (rows === 4) return given(row, column);
    return row < 2 && column !== 2 ? given(row, Math.min(column, 2)) : tight(Number(row === column));
  };
  const lines = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => cell(row, column).text).join(', '));
  return `rows(${lines.join(',\n     ')})`;
};

/** By name, and then by the number of arguments. */
const TRANSFORMS: Readonly<Record<string, Record<number, Form>>> = {
  translate: { 2: same('translate'), 3: same('translate') },
  scale: { 1: same('scale'), 2: same('scale'), 3: same('scale') },
  rotate: {
    1: turn('rotate'),
    4: ([angle, ...axis], around) =>
      callText('rotate', [asAngle(angle, around).text, called('vec3', axis).text]),
  },
  rotateX: { 1: turn('rotateX') },
  rotateY: { 1: turn('rotateY') },
  rotateZ: { 1: turn('rotateZ') },
  shearX: { 1: shear('shearX') },
  shearY: { 1: shear('shearY') },
  applyMatrix: { 6: applyMatrix, 16: applyMatrix },
};

export function wrongCount(name: string, counts: readonly (string | number)[], given: number): NotUnderstood {
  return new NotUnderstood(
    `${name} takes ${counts.join(' or ')} ${counts.join() === '1' ? 'number' : 'numbers'}, not ${given}.`,
  );
}

/** The steps for a call that multiplies the current matrix. Undefined for any other call. */
export function stepsFor(
  name: string,
  args: readonly SketchValue[],
  around: Surroundings,
): string[] | undefined {
  const forms = entry(TRANSFORMS, name);
  if (!forms) return undefined;
  const [first] = args;
  if (name === 'applyMatrix' && isMatrix(first)) return [...first.steps];
  const numbers = quantities(args);
  if (!Object.hasOwn(forms, numbers.length)) throw wrongCount(name, Object.keys(forms), numbers.length);
  return [forms[numbers.length](numbers, around)];
}
