import { soleCall } from '../expression/calls';
import { constantValue, factorsOf } from '../expression/edit';
import { hasType, isFault, MAT4 } from '../expression/value';
import { IDENTITY, transpose, type Matrix } from '../math/matrix';
import { entry } from '../project/dictionary';
import { isStepOn, stepExpression } from '../project/nodes';
import type { Evaluator } from '../scene/evaluator';
import type { Instance } from '../scene/instances';
import type { ScalarWriter } from './scalar-writer';

/** One factor of a transform, with its numbers as code in the target language. */
export interface TransformOp {
  /** The name of a matrix builder that some target has a function for, or else `matrix`. */
  name:
    | 'translate'
    | 'scale'
    | 'rotateX'
    | 'rotateY'
    | 'rotateZ'
    | 'rotate'
    | 'shearX'
    | 'shearY'
    | 'lookAt'
    | 'perspective'
    | 'frustum'
    | 'ortho'
    | 'matrix';
  /** Vectors are spread out, so a `rotate` has an angle and then three numbers for its axis. */
  args: string[];
  /** Returns the matrix's elements, column by column, for a target that has no such function. */
  cells(): string[];
  /** True if the transform is two-dimensional, in x and y. */
  isFlat: boolean;
}

const DIRECT_BUILDERS: ReadonlySet<string> = new Set(
  'translate scale rotateX rotateY rotateZ rotate shearX shearY lookAt perspective frustum ortho'.split(' '),
);
/**
 * A matrix variable is expanded where it is used. This limit stops a chain of variables that each use the one before
 * twice.
 */
const MAX_FACTORS = 64;

function isFlat(m: Matrix): boolean {
  return [2, 3, 6, 7, 8, 9, 11, 14].every((i) => m[i] === 0) && m[15] === 1;
}

export function opsOfFactor(
  evaluator: Evaluator,
  scalars: ScalarWriter,
  text: string,
  matrix: Matrix,
  instance?: Instance,
): TransformOp[] {
  const call = soleCall(text);
  const numbers = (): string[] => {
    if (!constantValue(text)) scalars.isFrozen = true;
    return matrix.map((x) => scalars.number(x));
  };
  const argsOf = (): string[] => call?.args.flatMap((arg) => scalars.components(arg.text, instance)) ?? [];
  const op: TransformOp = { name: 'matrix', args: [], cells: numbers, isFlat: isFlat(matrix) };
  if (call?.name === 'euler')
    return call.args.flatMap((arg, i) =>
      opsOf(evaluator, scalars, `rotate${'ZYX'[i]}(${arg.text})`, IDENTITY, instance),
    );
  if (call?.name === 'rows') {
    const cells = argsOf();
    return [{ ...op, cells: () => transpose(cells.map((_, i) => i)).map((i) => cells[i]) }];
  }
  if (!call || !DIRECT_BUILDERS.has(call.name)) return [op];
  const args = argsOf();
  const name = call.name === 'rotate' && args.length === 1 ? 'rotateZ' : (call.name as TransformOp['name']);
  if (name === 'shearX' || name === 'shearY')
    return [
      {
        ...op,
        name,
        args,
        cells: () => IDENTITY.map((x) => scalars.number(x)).with(name === 'shearX' ? 4 : 1, args[0]),
      },
    ];
  const isFlatAlways = name === 'rotateZ' || ((name === 'translate' || name === 'scale') && args.length < 3);
  return [{ ...op, name, args, isFlat: isFlatAlways }];
}

/** Returns the factors of a product of mat4s, with variables expanded. Returns undefined for any other expression. */
export function matrixFactors(
  evaluator: Evaluator,
  text: string,
  instance?: Instance,
): { text: string; matrix: Matrix }[] | undefined {
  const factors: { text: string; matrix: Matrix }[] = [];
  const pending = [text];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const value = evaluator.evaluate(next, instance);
    if (isFault(value) || !hasType(value, MAT4) || factors.length > MAX_FACTORS) return undefined;
    const parts = factorsOf(next).map((part) => part.text);
    const definition = entry(evaluator.project.variables, parts[0]);
    if (parts.length > 1) pending.push(...parts.reverse());
    else if (typeof definition === 'string') pending.push(definition);
    else factors.push({ text: next, matrix: value.data });
  }
  return factors;
}

/**
 * Splits an expression into its transforms. `inUse` is its present value, which is written out if it cannot be split.
 */
export function opsOf(
  evaluator: Evaluator,
  scalars: ScalarWriter,
  text: string,
  inUse: Matrix,
  instance?: Instance,
): TransformOp[] {
  const factors = matrixFactors(evaluator, text, instance) ?? [{ text: `(${text})`, matrix: inUse }];
  return factors.flatMap((factor) => opsOfFactor(evaluator, scalars, factor.text, factor.matrix, instance));
}

export function nodeOps(evaluator: Evaluator, scalars: ScalarWriter, instance: Instance): TransformOp[] {
  const matrices = evaluator.steps(instance);
  return (instance.node.transform ?? []).flatMap((step, i) =>
    isStepOn(step) ? opsOf(evaluator, scalars, stepExpression(step), matrices[i], instance) : [],
  );
}

/** Returns x, y and z of a `translate` or a `scale`, however many arguments were written. */
export function xyzOf({ name, args }: TransformOp, scalars: ScalarWriter): string[] {
  const [x, y = x, z = args.length === 1 ? x : scalars.number(name === 'scale' ? 1 : 0)] = args;
  return [x, y, z];
}

/** Writes a call with `width` arguments on each line, lined up under the first. */
export function inRows(opening: string, cells: readonly string[], width: number, closing: string): string[] {
  const rows = Array.from({ length: cells.length / width }, (_, row) =>
    cells.slice(row * width, (row + 1) * width).join(', '),
  );
  return rows.map(
    (row, i) => `${i ? ' '.repeat(opening.length) : opening}${row}${i < rows.length - 1 ? ',' : closing}`,
  );
}
