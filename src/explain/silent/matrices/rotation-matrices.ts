import type { Expression, TokenRange } from '../../../glsl/parse/syntax-tree';
import { calleeName } from '../../../glsl/parse/walk';
import { replacement } from '../../../glsl/rewrite';
import { determinant, identity, resize, transpose, type Matrix } from '../../../math/matrix';
import { dot, length } from '../../../math/vector';
import { quote } from '../../finding';
import { isClose, keyOf, samplesOf, soleWave, type Code, type Sample } from './samples';
import { DISTORTS, negation, termsOf, textIn, type Flaw } from './terms';

/** One number of a matrix. It has a node if it is written by itself. */
interface Entry extends Sample {
  node?: Expression;
}

function entriesOf(code: Code, node: Expression): Entry[] {
  if (node.kind === 'call' && /^vec/.test(calleeName(node)) && node.args.length > 1)
    return node.args.flatMap((arg) => entriesOf(code, arg));
  const samples = samplesOf(code, node);
  if (samples.length === 1) return [{ ...samples[0], node }];
  const definition = code.definitionOf(node);
  return definition?.[0] === code ? entriesOf(...definition) : samples;
}

/** Returns a matrix without the row and column that make it homogeneous. */
function linearPart(m: Matrix): Matrix {
  const size = Math.sqrt(m.length);
  const endsInUnit = (numbers: Matrix): boolean =>
    numbers.slice(-size).every((x, i) => x === Number(i === size - 1));
  return size === 4 || (size === 3 && (endsInUnit(m) || endsInUnit(transpose(m))))
    ? linearPart(resize(m, size, size - 1, size - 1))
    : m;
}

/** Returns the greatest cosine between two columns, or between two rows if that is less. A scale leaves one of them 0. */
function skewOf(whole: Matrix): number {
  const m = linearPart(whole);
  const size = Math.sqrt(m.length);
  const ofColumns = (numbers: Matrix): number => {
    const columns = Array.from({ length: size }, (_, i) => numbers.slice(i * size, (i + 1) * size));
    return Math.max(
      ...columns.flatMap((a, i) =>
        columns.slice(0, i).map((b) => Math.abs(dot(a, b)) / (length(a) * length(b))),
      ),
    );
  };
  return Math.min(ofColumns(m), ofColumns(transpose(m)));
}

/** Is greater for an anticlockwise turn than for a clockwise one, and least for a mirror. */
function preference(whole: Matrix): number {
  const m = resize(whole, Math.sqrt(whole.length), 3, 3);
  return determinant(linearPart(whole)) < 0 ? -Infinity : m[5] - m[7] + m[6] - m[2] + m[1] - m[3];
}

function flawOf(code: Code, entries: readonly Entry[], place: TokenRange): Flaw | undefined {
  const waves = entries.flatMap((own) => own.waves);
  const values = entries.map(({ value }) => value);
  const hasPair = waves.some((a) =>
    waves.some((b) => a.name !== b.name && isClose(Math.abs(a.angle), Math.abs(b.angle))),
  );
  if (!hasPair || !(skewOf(values) > 1e-4)) return undefined;
  const changes = entries.flatMap(({ node, value, ...own }, i) => {
    if (!node || !own.waves.length) return [];
    const signs = termsOf(node).map((term) => ({
      value: value - 2 * term.sign * samplesOf(code, term.product)[0].value,
      title: `Change the sign of ${textIn(code, term)}, in number ${i + 1} of the matrix`,
      textEdits: [negation(code, term)],
      cause: `${quote(textIn(code, term))} has the wrong sign in one place`,
    }));
    const wave = soleWave({ value, ...own });
    const swaps = entries.flatMap((other) => {
      const otherWave = soleWave(other);
      if (!other.node || !wave || otherWave?.angle !== wave.angle || otherWave.name === wave.name) return [];
      const text = textIn(code, other.node);
      return [text, text.startsWith('-') ? text.slice(1) : `-${text}`].map((written, isNegated) => ({
        value: isNegated ? -other.value : other.value,
        title: `Write ${written} as number ${i + 1} of the matrix`,
        textEdits: [replacement(code.spanOf(node), written)],
        cause: `${quote(textIn(code, node))} stands where ${quote(written)} belongs`,
      }));
    });
    return [...signs, ...swaps].map((change) => ({ ...change, matrix: values.with(i, change.value) }));
  });
  const mends = changes
    .filter(({ matrix }) => skewOf(matrix) < 1e-9)
    .sort((a, b) => preference(b.matrix) - preference(a.matrix) || 0)
    .filter(
      ({ matrix, title }, i, all) =>
        !i || (preference(matrix) > -Infinity && all.findIndex((other) => other.title === title) === i),
    );
  if (!mends.length) return undefined;
  const message = `This matrix is made of one angle’s sine and cosine, but its columns are not at right angles, ${DISTORTS}: ${mends[0].cause}. A rotation has the cosine twice on its diagonal, and two sines with opposite signs.`;
  return { span: code.spanOf(place), message, mends: mends.slice(0, 2) };
}

/** Returns the flaw of a matrix constructor. */
export function matrixFlaw(code: Code, node: Expression): Flaw | undefined {
  const name = calleeName(node);
  if (node.kind !== 'call' || !/^(rows|mat([234])(x\2)?)$/.test(name)) return undefined;
  const entries = node.args.flatMap((arg) => entriesOf(code, arg));
  const sizes = name === 'rows' ? [4, 9, 16] : [Number(name[3]) ** 2];
  if (!sizes.includes(entries.length)) return undefined;
  const order = name === 'rows' ? transpose([...entries.keys()]) : [...entries.keys()];
  return flawOf(
    code,
    order.map((i) => entries[i]),
    node.callee,
  );
}

/** Returns the flaws of matrices that some statements fill in, by columns or by numbers. */
export function assignedMatrixFlaws(code: Code, statements: readonly Expression[]): Flaw[] {
  const matrices = new Map<string, { entries: Entry[]; place: TokenRange }>();
  for (const node of statements) {
    if (node.kind !== 'assignment' || node.operator !== '=') continue;
    const [, name, column, row] =
      /^(\w+) \[ ([0-3]) ](?: \[ ([0-3]) ])?$/.exec(keyOf(code, node.target)) ?? [];
    if (!name) continue;
    const matrix = matrices.get(name) ?? {
      entries: identity(4).map((value): Entry => ({ value, waves: [] })),
      place: node.target,
    };
    matrices.set(name, matrix);
    const start = 4 * Number(column) + Number(row ?? 0);
    entriesOf(code, node.value)
      .slice(0, 4 - (start % 4))
      .forEach((own, i) => (matrix.entries[start + i] = own));
  }
  return [...matrices.values()].flatMap(({ entries, place }) => flawOf(code, entries, place) ?? []);
}
