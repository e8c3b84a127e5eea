import { factorsOf, leadingCall } from '../../expression/edit';
import type { Analysis } from '../../glsl/analysis';
import type { Expression } from '../../glsl/parse/syntax-tree';
import { allExpressions } from '../../glsl/parse/walk';
import { replacement } from '../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../glsl/scope';
import { constantOf } from '../../glsl/workload';
import { transpose } from '../../math/matrix';
import { together } from '../../project/edits';
import { rewriteShader } from '../../project/shader-edits';
import type { Draw } from '../../scene/frame';
import type { PassInspector } from '../pass-inspector';
import { hasRowProducts } from './order';
import { capitalized, matrixFields, problemAt, type MatrixField, type Spot, type Suspect } from './suspect';

/** Column by column. Undefined for a number that is not known before the shader runs. */
type Entries = readonly (number | undefined)[];

const SIGNS = {
  translation: 'its translation sits in the bottom row, and not in the right column',
  perspective: 'the 1 that copies z into w sits in the right column, and not in the bottom row',
};

/** What tells that a 3 × 3 or 4 × 4 matrix was typed row by row. */
function signIn(entries: Entries): keyof typeof SIGNS | undefined {
  const size = Math.sqrt(entries.length);
  if (size !== 3 && size !== 4) return undefined;
  const right = entries.slice(-size);
  const bottom = entries.filter((_, i) => i % size === size - 1).slice(0, -1);
  const isUnit = (x: number | undefined): boolean => x === 1 || x === -1;
  if (right.every((x, i) => x === Number(i === size - 1)) && bottom.some((x) => x !== 0))
    return 'translation';
  return size === 4 && right[3] === 0 && isUnit(right[2]) && !isUnit(bottom[2]) && bottom[2] !== 0
    ? 'perspective'
    : undefined;
}

/** A constructor's numbers, whether they stand alone or in one vector for each column. */
function numbersIn(node: Expression): Expression[] {
  if (
    node.kind !== 'call' ||
    node.callee.kind !== 'identifier' ||
    !/^mat([34])(x\1)?$/.test(node.callee.name)
  )
    return [];
  const numbers = node.args.flatMap((arg) =>
    arg.kind === 'call' && arg.callee.kind === 'identifier' && /^vec/.test(arg.callee.name) ? arg.args : arg,
  );
  return numbers.length === Number(node.callee.name[3]) ** 2 ? numbers : [];
}

function inShader(
  shader: Analysis,
  program: string,
): {
  spot: Spot;
  name: string;
  entries: Entries;
  edit: ReturnType<typeof rewriteShader>;
  parts: ReturnType<typeof replacement>[];
}[] {
  return allExpressions(shader.statements).flatMap((node) => {
    const numbers = numbersIn(node);
    if (!numbers.length || !isTyped(shader, node.first)) return [];
    const from = transpose([...numbers.keys()]);
    const parts = numbers.map((number, i) =>
      replacement(spanOf(shader, number), textOf(shader, numbers[from[i]])),
    );
    return {
      spot: { shader, span: shader.tokens[node.first] },
      name: `this ${shader.tokens[node.first].text}(…)`,
      entries: numbers.map((number) => constantOf(shader, number)),
      edit: rewriteShader(program, shader, parts),
      parts,
    };
  });
}

/** Only numbers that someone typed can be in the wrong order. */
function retyped({ written, value }: MatrixField): MatrixField['written'] | undefined {
  if (Array.isArray(written)) return transpose(value);
  if (typeof written !== 'string' || factorsOf(written).length !== 1) return undefined;
  const args = leadingCall(written, 'mat4') ?? leadingCall(written, 'mat3');
  if (args?.length === value.length) return written.replace(/mat[34]/, 'rows');
  if (leadingCall(written, 'rows')) return written.replace('rows', `mat${Math.sqrt(value.length)}`);
  return args && args.length > 1 ? `transpose(${written})` : undefined;
}

export function transposedSuspects(inspector: PassInspector, draw: Draw, isLost: boolean): Suspect[] {
  const { vertex } = inspector.runnable(draw).shaders;
  const program = draw.program ?? '';
  const typed = [
    ...matrixFields(inspector, draw).flatMap((field) => {
      const written = retyped(field);
      return written
        ? { spot: field, name: field.name, entries: field.value, edit: field.set(written), parts: [] }
        : [];
    }),
    ...inShader(vertex, program),
  ];
  const hasPerspective = inspector.evaluator.matrix('projection')[15] === 0;
  // Under a parallel camera, a lone number under z is the textbook one-point perspective.
  const isOnePoint = (entries: Entries): boolean =>
    entries[15] === 1 && entries[3] === 0 && entries[7] === 0 && !hasPerspective && !isLost;
  const signed = typed.filter(({ entries }) => signIn(entries) && !isOnePoint(entries));
  const turnsItself = hasRowProducts(vertex) || vertex.tokens.some(({ text }) => text === 'transpose');
  const suspects = signed.map(({ spot, name, entries, edit }): Suspect => {
    const sign = signIn(entries) ?? 'translation';
    const message = `${capitalized(name)} looks typed row by row: ${SIGNS[sign]}. GLSL takes a matrix’s numbers column by column.`;
    const finding = problemAt(draw, spot, 'matrix-transposed', message, [{ title: 'Transpose it', edit }]);
    return { finding, odds: sign === 'perspective' && !turnsItself ? 'certain' : 'likely' };
  });
  if (suspects.length < 2) return suspects;
  const edit = together(
    ...signed.flatMap(({ parts, edit: own }) => (parts.length ? [] : own)),
    rewriteShader(
      program,
      vertex,
      signed.flatMap(({ parts }) => parts),
    ),
  );
  const [{ finding }] = suspects;
  const odds = suspects.some((other) => other.odds === 'certain') ? 'certain' : 'likely';
  return [
    {
      finding: { ...finding, fixes: [{ title: `Transpose all ${signed.length} such matrices`, edit }] },
      odds,
    },
    ...suspects,
  ];
}
