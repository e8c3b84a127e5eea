import { newGlobal } from '../../../glsl/add-code';
import type { Analysis } from '../../../glsl/analysis';
import { allExpressions } from '../../../glsl/parse/walk';
import { replacement, wrapping, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { visibleAfter } from '../../../glsl/visible-names';
import { setBinding, together, type Edit } from '../../../project/edits';
import { freeName } from '../../../project/names';
import { rewriteShader } from '../../../project/shader-edits';
import { findBinding, type BindingContext } from '../../../scene/bindings';
import type { Conflict, Operand } from '../../../spaces/algebra';
import type { ProgramSpaces } from '../../../spaces/infer';
import {
  PIPELINE,
  type Kind,
  type MatrixValue,
  type Place,
  type VectorValue,
  type Waypoint,
} from '../../../spaces/value';
import { spacePhrase } from '../../../spaces/wording';
import { quote, type Fix } from '../../finding';

// The edits that would bring two values into one space.

export interface ConversionContext {
  spaces: ProgramSpaces;
  bindings: BindingContext;
}

export interface Conversion extends Fix {
  /** It changes only a binding that was guessed, so the shader itself is sound. */
  mendsGuess?: boolean;
  /** It goes back from a projected space. That shows what the mistake does, but is not the way to mend it. */
  isOnlyEvidence?: boolean;
}

const STEPS = ['model', 'view', 'projection'];

/** Returns the scene's expression for the matrix from one space of the pipeline to another. */
function sceneMatrix(from: string, to: string): string | undefined {
  const [a, b] = [from, to].map((space) => PIPELINE.indexOf(space));
  if (a < 0 || b < 0) return undefined;
  const product = STEPS.slice(Math.min(a, b), Math.max(a, b)).reverse().join(' * ');
  return a < b ? product : `inverse(${product})`;
}

interface MatrixText {
  text: string;
  size: number;
  /** What the shader needs before it can use the matrix. */
  textEdits: TextEdit[];
  edits: Edit[];
}

/** Returns GLSL for a matrix between two spaces: a variable that the shader has at that place, or else a new uniform. */
function matrixAt(
  { spaces, bindings }: ConversionContext,
  { stage, first }: Place,
  from: string,
  to: string,
  kind: Kind | undefined,
  isNormal: boolean,
): MatrixText | undefined {
  const { shader, declared } = spaces[stage];
  const visible = visibleAfter(shader, first - 1).flatMap((symbol) => {
    const value =
      symbol.kind === 'variable' && symbol.declaration.last < first ? declared.get(symbol) : undefined;
    return value?.shape === 'matrix' ? { text: symbol.name, value } : [];
  });
  // Only the model matrix is likely to scale unevenly, and then normals need its inverse transpose.
  const needsNormalMatrix = isNormal && (from === 'object' || to === 'object');
  const fits = ({ size, isLinear, isTransposed }: MatrixValue): boolean =>
    kind === 'direction'
      ? !needsNormalMatrix || isTransposed === true || to === 'tangent'
      : size === 4 && !isLinear && !isTransposed;
  const own = visible.find(
    ({ value }) => value.from === from && value.to === to && (from === 'tangent' || fits(value)),
  );
  if (own) return { text: own.text, size: own.value.size, textEdits: [], edits: [] };
  const basis = to === 'tangent' && visible.find(({ value }) => value.from === to && value.to === from);
  if (basis) return { text: `transpose(${basis.text})`, size: basis.value.size, textEdits: [], edits: [] };
  const matrix = sceneMatrix(from, to);
  if (!matrix) return undefined;
  const isTaken = (word: string): boolean =>
    [spaces.vertex, spaces.fragment].some((each) => each.shader.tokens.some(({ text }) => text === word));
  const name = freeName(
    `${needsNormalMatrix ? 'normals' : from}To${to[0].toUpperCase()}${to.slice(1)}`,
    isTaken,
    '',
  );
  const size = needsNormalMatrix ? 3 : 4;
  return {
    text: name,
    size,
    textEdits: [newGlobal(shader, `uniform mat${size} ${name};`)],
    edits: [
      setBinding(
        { program: bindings.name },
        name,
        needsNormalMatrix ? `transpose(inverse(mat3(${matrix})))` : matrix,
      ),
    ],
  };
}

/** Returns the text that goes before and after a vector to multiply it by a matrix. */
function multiplying(
  matrix: string,
  matrixSize: number,
  { size, kind }: Pick<Waypoint, 'size' | 'kind'>,
  isBare: boolean,
): [string, string] {
  if (size === 3 && kind !== 'direction') return [`(${matrix} * vec4(`, ', 1.0)).xyz'];
  const sized = size === matrixSize ? matrix : `mat${size}(${matrix})`;
  return isBare ? [`(${sized} * `, ')'] : [`(${sized} * (`, '))'];
}

function isOneOperand(shader: Analysis, { first, last }: Place): boolean {
  const node = allExpressions(shader.statements).find(
    (other) => other.first === first && other.last === last,
  );
  return node !== undefined && !['chain', 'conditional', 'assignment'].includes(node.kind);
}

function convertExpression(
  context: ConversionContext,
  at: Place,
  vector: VectorValue,
  waypoint: Waypoint,
  to: string,
): Conversion | undefined {
  const { shader } = context.spaces[at.stage];
  if (isSupplied(shader.tokens[at.first]) || !isTyped(shader, at.first) || !isTyped(shader, at.last))
    return undefined;
  const matrix = matrixAt(context, at, vector.space ?? '', to, waypoint.kind, vector.meaning === 'normal');
  if (!matrix) return undefined;
  const [opening, after] = multiplying(matrix.text, matrix.size, waypoint, isOneOperand(shader, at));
  // A matrix that scales changes a direction's length.
  const mayScale =
    waypoint.kind === 'direction' && vector.isUnit && (vector.space === 'object' || to === 'object');
  const before = mayScale ? `normalize${opening}` : opening;
  return {
    title: `Take ${quote(textOf(shader, at))} to ${spacePhrase(to)}`,
    edit: together(
      rewriteShader(context.bindings.name, shader, [
        ...wrapping(shader, at, before, after),
        ...matrix.textEdits,
      ]),
      ...matrix.edits,
    ),
  };
}

function convertBinding(
  { bindings }: ConversionContext,
  name: string,
  vector: VectorValue,
  waypoint: Waypoint,
  to: string,
): Conversion | undefined {
  const found = findBinding(bindings, { name, length: undefined }, 0);
  const matrix = sceneMatrix(vector.space ?? '', to);
  if (typeof found?.binding !== 'string' || !matrix || found.binding.includes('[](')) return undefined;
  const [before, after] = multiplying(matrix, 4, waypoint, false);
  return {
    title: `Bind “${name}” in ${spacePhrase(to)}`,
    edit: setBinding(
      found.owner ?? { program: bindings.name },
      name,
      `${before}${found.binding}${after}`.replaceAll('1.0)', '1)'),
    ),
    mendsGuess: !found.owner && !name.startsWith('gl_'),
  };
}

/** Returns a conversion at each place that the vector has passed, from the earliest on. */
function conversionsOf(
  context: ConversionContext,
  { value, place }: Operand<VectorValue>,
  to: string,
): Conversion[] {
  const waypoints: Waypoint[] = place
    ? [{ at: place, size: value.size, kind: value.kind, earlier: undefined }]
    : [];
  for (let waypoint = value.trail; waypoint; waypoint = waypoint.earlier) waypoints.unshift(waypoint);
  const distinct = [
    ...new Map(waypoints.map((waypoint) => [JSON.stringify(waypoint.at), waypoint])).values(),
  ];
  return distinct.flatMap((waypoint) => {
    const { at, size } = waypoint;
    const conversion =
      size > 2 &&
      ('uniform' in at
        ? convertBinding(context, at.uniform, value, waypoint, to)
        : convertExpression(context, at, value, waypoint, to));
    return conversion ? { ...conversion, isOnlyEvidence: value.space === 'clip' || to === 'clip' } : [];
  });
}

function matrixConversions(
  context: ConversionContext,
  { matrix, operand, place }: Conflict & { operation: 'matrix' },
): Conversion[] {
  const { shader } = context.spaces[place.stage];
  const [left, right] = [matrix.place, operand.place];
  if (
    !left ||
    !right ||
    ![left.first, left.last, right.first, right.last].every((token) => isTyped(shader, token))
  )
    return [];
  const rewriting = (title: string, text: string, more?: MatrixText): Conversion => ({
    title,
    edit: together(
      rewriteShader(context.bindings.name, shader, [
        replacement(spanOf(shader, place), text),
        ...(more?.textEdits ?? []),
      ]),
      ...(more?.edits ?? []),
    ),
  });
  const [matrixText, operandText] = [textOf(shader, left), textOf(shader, right)];
  const { value } = operand;
  const { from = '', to } = matrix.value;
  const given = (value.shape === 'vector' ? value.space : value.to) ?? '';
  const isRowVector = right.first < left.first;
  const isAssignment = shader.tokens[Math.min(left.last, right.last) + 1].text !== '*';
  if (isAssignment) return [];
  const conversions: Conversion[] = [];
  if (isRowVector || (value.shape === 'matrix' && value.from === to))
    conversions.push(
      rewriting(
        `Write ${quote(isRowVector ? `${matrixText} * ${operandText}` : `${operandText} * ${matrixText}`)}`,
        isRowVector ? `${matrixText} * ${operandText}` : `${operandText} * ${matrixText}`,
      ),
    );
  if (given === to) conversions.push(rewriting(`Leave out ${quote(matrixText)}`, operandText));
  const missing = isRowVector
    ? undefined
    : matrixAt(
        context,
        place,
        given,
        from,
        matrix.value.size === 3 ? 'direction' : 'point',
        value.shape === 'vector' && value.meaning === 'normal',
      );
  if (missing) {
    const sized =
      missing.size === matrix.value.size ? missing.text : `mat${matrix.value.size}(${missing.text})`;
    conversions.push(
      rewriting(`Apply ${quote(sized)} first`, `${matrixText} * ${sized} * ${operandText}`, missing),
    );
  }
  return conversions;
}

/** Returns the edits that may resolve a conflict, the most natural first. Each is still to be tried. */
export function conversionsFor(context: ConversionContext, conflict: Conflict): Conversion[] {
  if (conflict.operation === 'matrix') return matrixConversions(context, conflict);
  const order = ({ value }: Operand<VectorValue>): number =>
    value.space === 'clip' ? -2 : PIPELINE.indexOf(value.space ?? '');
  // Going on along the pipeline is more natural than going back.
  const [earlier, later] = [conflict.a, conflict.b].sort((x, y) => order(x) - order(y));
  const all = [
    ...conversionsOf(context, earlier, later.value.space ?? ''),
    ...conversionsOf(context, later, earlier.value.space ?? ''),
  ];
  return all.sort((x, y) => Number(y.mendsGuess ?? false) - Number(x.mendsGuess ?? false));
}
