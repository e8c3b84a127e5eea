import { factorsOf } from '../../../expression/edit';
import type { Analysis } from '../../../glsl/analysis';
import type { Expression, TokenRange } from '../../../glsl/parse/syntax-tree';
import { allExpressions, allOperands, operandsOf } from '../../../glsl/parse/walk';
import { applyTextEdits, replacement, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { isMatrix, typeName } from '../../../glsl/types';
import { entry } from '../../../project/dictionary';
import { dialectOf } from '../../../project/programs';
import { rewriteShader } from '../../../project/shader-edits';
import { setVariable } from '../../../project/variable-edits';
import type { Draw } from '../../../scene/frame';
import { inferenceContextOf } from '../../../scene/guess/inference-context';
import { guessMatrices } from '../../../scene/guess/matrices';
import { quote } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import { capitalized, findingAt, matrixFields, type MatrixField } from './fields';
import type { Suspect } from './suspect';

const RULE =
  'A product acts on the vector from right to left, so the projection stands on the left and the model next to the vector.';
const ROW_RULE =
  'A vector on the left of a matrix is a row, which is the same as using the matrix’s transpose. Put the vector on the right.';

/** The scene's matrices, in their correct order from the left of a product to its right. */
const FACTOR_ORDER: readonly RegExp[] = [
  /^(projection$|(perspective|frustum|ortho)\w*\()/,
  /^(view$|lookAt\()/,
  /^modelview$/,
  /^model$/,
];

/** Returns the product with the scene's matrices in the correct order, or undefined if they already are. */
function sortedProduct(text: string): string | undefined {
  const placeOf = ({ text: factor }: TextEdit): number =>
    FACTOR_ORDER.findIndex((pattern) => pattern.test(factor));
  const known = factorsOf(text).filter((factor) => placeOf(factor) >= 0);
  const sorted = known.toSorted((a, b) => placeOf(a) - placeOf(b));
  return sorted.some((factor, i) => factor !== known[i])
    ? applyTextEdits(
        text,
        known.map((factor, i) => replacement(factor, sorted[i].text)),
      )
    : undefined;
}

function fieldSuspects(inspector: PassInspector, draw: Draw): Suspect[] {
  const variables = Object.entries(inspector.project.variables).map(([name, written]) => ({
    name: `the variable “${name}”`,
    place: { path: `variables.${name}` },
    written: typeof written === 'string' ? written : 0,
    value: [],
    set: (text: MatrixField['written']) => setVariable(name, text as string),
  }));
  return [...matrixFields(inspector, draw), ...variables].flatMap((field) => {
    const sorted = typeof field.written === 'string' ? sortedProduct(field.written) : undefined;
    if (!sorted) return [];
    const message = `${capitalized(field.name)} is ${quote(field.written as string)}. ${RULE}`;
    const finding = findingAt(draw, field, 'matrix-order', message, [
      { title: `Write ${sorted}`, edit: field.set(sorted) },
    ]);
    return { finding, confidence: 'possible', isOutOfOrder: true };
  });
}

function shaderSuspect(
  draw: Draw,
  shader: Analysis,
  spot: TokenRange,
  textEdits: TextEdit[],
  message: string,
  title: string,
  confidence: Suspect['confidence'],
): Suspect {
  const fix = { title, edit: rewriteShader(draw.program ?? '', shader, textEdits) };
  return {
    finding: findingAt(draw, { shader, span: spanOf(shader, spot) }, 'matrix-order', message, [fix]),
    confidence,
  };
}

/**
 * Returns other orders for the matrix uniforms on the way to `gl_Position`, across any number of statements and
 * functions.
 */
function uniformSuspects(inspector: PassInspector, draw: Draw): Suspect[] {
  const program = inspector.project.programs[draw.program ?? ''];
  const { vertex, fragment } = inspector.runnable(draw).shaders;
  const inference = inferenceContextOf(vertex, fragment, dialectOf(program));
  const { spans } = guessMatrices(inference, {
    ...program.uniforms,
    ...inspector.instance(draw).node.uniforms,
  });
  const { factors, uses } = inference.flow.position;
  const rankOf = (i: number): number | undefined => {
    const binding = entry(program.uniforms, factors[i]);
    const place =
      typeof binding === 'string' ? FACTOR_ORDER.findIndex((pattern) => pattern.test(binding)) : -1;
    return place >= 0 ? [2, 1, 0, 0][place] : spans.get(factors[i])?.from;
  };
  const ranked = [...factors.keys()].filter((i) => rankOf(i) !== undefined);
  const sorted = ranked.toSorted((a, b) => (rankOf(a) ?? 0) - (rankOf(b) ?? 0));
  const isOutOfOrder = sorted.some((index, i) => index !== ranked[i]);
  const inPlaces = factors.map((_, i) => (ranked.includes(i) ? sorted[ranked.indexOf(i)] : i));
  const orders = [...(isOutOfOrder ? [inPlaces] : []), [...factors.keys()].reverse()];
  const isWritable =
    factors.length > 1 &&
    uses.every(({ first }) => isTyped(vertex, first)) &&
    new Set(uses).size === uses.length;
  return (isWritable ? orders : []).map((order, i) => {
    const names = uses.map((use) => textOf(vertex, use));
    const textEdits = uses.map((use, at) => replacement(spanOf(vertex, use), names[order[at]]));
    const message = `The vertex goes through ${names.map(quote).join(', then ')}. ${RULE}`;
    const title = `Use ${order
      .map((index) => names[index])
      .reverse()
      .join(' * ')}`;
    return {
      ...shaderSuspect(draw, vertex, uses[uses.length - 1], textEdits, message, title, 'possible'),
      isOutOfOrder: isOutOfOrder && !i,
    };
  });
}

/** Returns the operands of the product at the start of an operator chain, if one of them is a matrix. */
function productIn({ types }: Analysis, node: Expression): Expression[] {
  if (node.kind !== 'chain') return [];
  const end = node.links.findIndex(({ operator }) => operator.text !== '*');
  const operands = operandsOf(node).slice(0, end < 0 ? undefined : end + 1);
  return operands.length > 1 &&
    operands.some((operand) => isMatrix(types.get(operand) ?? { kind: 'unknown' }))
    ? operands
    : [];
}

const typeOf = ({ types }: Analysis, node: Expression): string =>
  typeName(types.get(node) ?? { kind: 'unknown' });

const isRowProduct = (shader: Analysis, node: Expression): boolean =>
  node.kind === 'assignment'
    ? node.operator === '*=' &&
      /^vec/.test(typeOf(shader, node.target)) &&
      /^mat/.test(typeOf(shader, node.value))
    : productIn(shader, node)
        .slice(0, 2)
        .map((operand) => typeOf(shader, operand).slice(0, 3))
        .join() === 'vec,mat';

export const hasRowProducts = (shader: Analysis): boolean =>
  allExpressions(shader.statements).some((node) => isRowProduct(shader, node));

/** Returns the text edits that move the vector from the left of each product to its right. */
function asColumns(shader: Analysis, node: Expression, keepsOrder: boolean): TextEdit[] {
  const inner = (operand: Expression): TextEdit[] => asColumns(shader, operand, keepsOrder);
  const text = (operand: Expression): string => {
    const { start } = spanOf(shader, operand);
    return applyTextEdits(
      textOf(shader, operand),
      inner(operand).map((textEdit) => ({
        ...textEdit,
        start: textEdit.start - start,
        end: textEdit.end - start,
      })),
    );
  };
  if (!isRowProduct(shader, node)) return operandsOf(node).flatMap(inner);
  if (node.kind === 'assignment')
    return [
      replacement(spanOf(shader, node), `${text(node.target)} = ${text(node.value)} * ${text(node.target)}`),
    ];
  const operands = productIn(shader, node);
  const [vector, ...matrices] = operands.map(text);
  const span = spanOf(shader, { first: node.first, last: operands[operands.length - 1].last });
  return [replacement(span, [...(keepsOrder ? matrices : matrices.reverse()), vector].join(' * '))];
}

function rowVectorSuspects(inspector: PassInspector, draw: Draw): Suspect[] {
  const { vertex } = inspector.runnable(draw).shaders;
  const rows = allExpressions(vertex.statements).filter(
    (node) => isRowProduct(vertex, node) && isTyped(vertex, node.first),
  );
  const outermost = rows.filter(
    (node) => !rows.some((other) => other !== node && allOperands([other]).includes(node)),
  );
  const pointProducts = outermost.filter((node) => typeOf(vertex, node) === 'vec4');
  const groups = [...outermost.map((node) => [node]), ...(pointProducts.length > 1 ? [pointProducts] : [])];
  return groups.flatMap((nodes) => {
    const rewrites = [false, true].map((keepsOrder) =>
      nodes.flatMap((node) => asColumns(vertex, node, keepsOrder)),
    );
    return rewrites
      .filter((textEdits, i) => !i || textEdits.some(({ text }, at) => text !== rewrites[0][at].text))
      .map((textEdits) => {
        const message = `In ${quote(textOf(vertex, nodes[0]))} the vector is on the left. ${ROW_RULE}`;
        return shaderSuspect(
          draw,
          vertex,
          nodes[0],
          textEdits,
          message,
          textEdits.length > 1 ? 'Put each vector on the right' : `Write ${textEdits[0].text}`,
          'likely',
        );
      });
  });
}

/** Returns the reversed order for each product of matrices in the vertex shader. */
function shaderMatrixSuspects(inspector: PassInspector, draw: Draw): Suspect[] {
  const { vertex } = inspector.runnable(draw).shaders;
  return allExpressions(vertex.statements).flatMap((node) => {
    const matrices = productIn(vertex, node).filter((operand) => /^mat/.test(typeOf(vertex, operand)));
    if (matrices.length < 2 || isRowProduct(vertex, node) || !isTyped(vertex, node.first)) return [];
    const names = matrices.map((operand) => textOf(vertex, operand));
    const textEdits = matrices.map((operand, i) =>
      replacement(spanOf(vertex, operand), names[names.length - 1 - i]),
    );
    const message = `${quote(names.join(' * '))} applies ${quote(names[names.length - 1])} first. ${RULE}`;
    return shaderSuspect(
      draw,
      vertex,
      node,
      textEdits,
      message,
      `Write ${names.toReversed().join(' * ')}`,
      'likely',
    );
  });
}

export const orderSuspects = (inspector: PassInspector, draw: Draw): Suspect[] =>
  [fieldSuspects, uniformSuspects, rowVectorSuspects, shaderMatrixSuspects].flatMap((find) =>
    find(inspector, draw),
  );
