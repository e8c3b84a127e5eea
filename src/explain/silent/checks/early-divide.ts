import { endOfMain, newGlobal } from '../../../glsl/add-code';
import type { Analysis } from '../../../glsl/analysis';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allExpressions, allStatements, calleeName, covers } from '../../../glsl/parse/walk';
import { replacement, type TextEdit } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { pairVaryings, varyingsOf } from '../../../glsl/varyings';
import { constantOf } from '../../../glsl/workload';
import { divided, length, subtract } from '../../../math/vector';
import { together } from '../../../project/edits';
import { rewriteShader } from '../../../project/shader-edits';
import { spacesOf } from '../../../spaces/program-spaces';
import type { ClipPositions } from '../../clip-positions';
import { quote, type Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';
import { everChangesPicture } from '../evidence';
import { unusedName } from '../matrices/definitions';
import { divisionsByW, holdersOf, type Division } from '../matrices/divisions';
import { positionsAfter } from '../matrices/suspect';

/** Each way to undo a divide that is tried costs a compile. */
const MAX_TRIED = 4;

function removal(shader: Analysis, node: Expression): TextEdit {
  const statement = allStatements(shader.statements).find(
    (own) => own.kind === 'expression' && own.expression === node,
  );
  const isBare = [')', 'else'].includes(shader.tokens[node.first - 1].text);
  return replacement(spanOf(shader, statement ?? node), isBare ? '{}' : '');
}

/** Returns the ways to leave a vector undivided: without its divisions, or in place of a vec4 that is given w = 1. */
function undoings(shader: Analysis, divisions: readonly Division[]): TextEdit[][] {
  const vector = textOf(shader, divisions[0].vector);
  const expressions = allExpressions(shader.statements);
  const settingW = expressions.filter(
    (node) =>
      node.kind === 'assignment' &&
      textOf(shader, node.target) === `${vector}.w` &&
      constantOf(shader, node.value) === 1,
  );
  const withoutDivisions = divisions.map(({ node, divisor }) =>
    node.kind === 'assignment'
      ? removal(shader, node)
      : replacement({ start: shader.tokens[divisor.first - 2].end, end: spanOf(shader, divisor).end }, ''),
  );
  const points = expressions.filter(
    (node) =>
      node.kind === 'call' &&
      calleeName(node) === 'vec4' &&
      constantOf(shader, node.args.at(-1)) === 1 &&
      (covers(node, divisions[0].divisor.first) || shader.tokens[node.first - 2].text === 'gl_Position') &&
      node.last > divisions[0].divisor.first,
  );
  const outside = (point: Expression): TextEdit[] =>
    withoutDivisions.filter(
      (_, i) => divisions[i].node.kind === 'assignment' && !covers(point, divisions[i].node.first),
    );
  return [
    ...points.map((point) => [...outside(point), replacement(spanOf(shader, point), vector)]),
    [...withoutDivisions, ...settingW.map((node) => removal(shader, node))],
  ];
}

const hasOneW = ({ points }: ClipPositions): boolean => points.every(([, , , w]) => Math.abs(w - 1) < 1e-4);

const isSameOnScreen = (a: ClipPositions, b: ClipPositions): boolean =>
  a.points.every((point, i) => {
    const [here, there] = [point, b.points[i]].map((own) => divided(own).slice(0, 2));
    return !(length(subtract(here, there)) > 1e-3 * (1 + length(here)));
  });

async function ofPosition(
  { inspector, timeSampler, draw }: ProgramSubject,
  divisions: readonly Division[],
): Promise<Finding | undefined> {
  const { vertex } = inspector.runnable(draw).shaders;
  const before = await inspector.clipPositions(draw);
  if (before.matchesScene) return undefined;
  for (const textEdits of undoings(vertex, divisions).slice(0, MAX_TRIED)) {
    const edit = rewriteShader(draw.program ?? '', vertex, textEdits);
    const after = await positionsAfter(inspector, draw, edit);
    if (!after || hasOneW(after)) continue;
    const isFlattened = hasOneW(before) && isSameOnScreen(before, after);
    if (!(isFlattened || after.matchesScene) || !(await everChangesPicture(timeSampler, edit))) continue;
    const effect = isFlattened
      ? 'Without w, varyings are interpolated flat across the screen, so textures bend along the edges of triangles, and what is behind the eye is not clipped.'
      : 'So the position is divided twice, and the mesh is bent.';
    const [{ node }] = divisions;
    const message = `${quote(textOf(vertex, node))} divides the position by w, which the GPU does by itself after the vertex shader. ${effect} Leave gl_Position undivided.`;
    return drawFinding(
      draw,
      'early-divide',
      message,
      [{ title: 'Leave the divide to the GPU', edit }],
      vertex,
      spanOf(vertex, node),
    );
  }
  return undefined;
}

async function ofVarying(
  { inspector, timeSampler, draw }: ProgramSubject,
  division: Division,
): Promise<Finding | undefined> {
  const { vertex, fragment } = inspector.runnable(draw).shaders;
  const holders = holdersOf(vertex, division);
  const [input, output] =
    [...pairVaryings(varyingsOf(vertex), varyingsOf(fragment))].find(
      ([own, other]) => own.used && other && !own.field && !other.field && holders.has(other.symbol),
    ) ?? [];
  const qualifiers = [output, input].map(
    (varying) => varying?.declaration.qualifiers.map(({ text }) => text) ?? [],
  );
  // A varying that the vertex shader multiplies by w again is not a quotient any more.
  const isRestored = allExpressions(vertex.statements).some(
    (other) =>
      other.kind === 'assignment' &&
      other.operator === '*=' &&
      other.first > division.node.last &&
      textOf(vertex, other.target) === output?.name &&
      other.value.kind !== 'number',
  );
  if (
    !input ||
    !output ||
    isRestored ||
    qualifiers.flat().some((text) => text === 'flat' || text === 'noperspective')
  )
    return undefined;
  const w = unusedName([vertex, fragment], `${output.name}W`);
  const [sent, received] = qualifiers.map(
    (own, i) => `${own.includes('varying') ? 'varying' : ['out', 'in'][i]} highp float ${w};`,
  );
  const program = draw.program ?? '';
  const { node, divisor } = division;
  const uses = fragment.references.filter(({ symbol, role }) => symbol === input.symbol && role === 'use');
  const edit = together(
    rewriteShader(program, vertex, [
      newGlobal(vertex, sent),
      replacement(spanOf(vertex, divisor), `(${w} = ${textOf(vertex, divisor)})`),
      ...endOfMain(vertex, `${output.name} *= ${w};`),
    ]),
    rewriteShader(program, fragment, [
      newGlobal(fragment, received),
      ...uses.map(({ token }) => replacement(fragment.tokens[token], `(${input.name} / ${w})`)),
    ]),
  );
  if (!(await everChangesPicture(timeSampler, edit))) return undefined;
  const message = `${quote(textOf(vertex, node))} divides by w before “${output.name}” is interpolated. A quotient does not change evenly across a triangle, so it is right only at the vertices, and bends between them. Pass w along, and divide in the fragment shader.`;
  return drawFinding(
    draw,
    'early-divide',
    message,
    [{ title: 'Divide in the fragment shader', edit }],
    vertex,
    spanOf(vertex, node),
  );
}

async function earlyDivide(subject: ProgramSubject): Promise<Finding | undefined> {
  const { inspector, draw } = subject;
  const { shaders } = inspector.runnable(draw);
  const { vertex } = shaders;
  // Before a projection w is 1, and the divide changes nothing.
  const divisions = divisionsByW(vertex).filter(({ vector }) => {
    const value = spacesOf(inspector.project, inspector.bindingContext(draw), shaders).vertex.values.get(
      vector,
    );
    return !(value?.shape === 'vector' && ['object', 'world', 'eye'].includes(value.space ?? ''));
  });
  for (const vector of [...new Set(divisions.map((own) => textOf(vertex, own.vector)))].slice(0, MAX_TRIED)) {
    const own = divisions.filter((division) => textOf(vertex, division.vector) === vector);
    const finding = (await ofPosition(subject, own)) ?? (await ofVarying(subject, own[0]));
    if (finding) return finding;
  }
  return undefined;
}

export default [{ codes: ['early-divide'], group: 'cause', run: earlyDivide }] satisfies SilentCheck[];
