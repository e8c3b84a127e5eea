import { factorsOf, leadingCall } from '../../../expression/edit';
import type { Analysis } from '../../../glsl/analysis';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allExpressions } from '../../../glsl/parse/walk';
import { replacement, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { constantOf } from '../../../glsl/workload';
import { transpose } from '../../../math/matrix';
import { together, type Edit } from '../../../project/edits';
import { rewriteShader } from '../../../project/shader-edits';
import type { Draw } from '../../../scene/frame';
import type { PassInspector } from '../../pass-inspector';
import { capitalized, findingAt, matrixFields, type MatrixField, type Spot } from './fields';
import { hasRowProducts } from './order';
import type { Suspect } from './suspect';

/** A matrix's numbers, column by column. A number is undefined when it is not known before the shader runs. */
type Entries = readonly (number | undefined)[];

const SYMPTOMS = {
  translation: 'its translation sits in the bottom row, and not in the right column',
  perspective: 'the 1 that copies z into w sits in the right column, and not in the bottom row',
};

/** Returns the symptom which shows that a 3 × 3 or 4 × 4 matrix was typed row by row, if it has one. */
function symptomOf(entries: Entries): keyof typeof SYMPTOMS | undefined {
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

/** Returns the numbers of a matrix constructor, whether they stand alone or in one vector for each column. */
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

function matricesInShader(
  shader: Analysis,
  program: string,
): {
  spot: Spot;
  name: string;
  entries: Entries;
  edit: Edit;
  textEdits: TextEdit[];
}[] {
  return allExpressions(shader.statements).flatMap((node) => {
    const numbers = numbersIn(node);
    if (!numbers.length || !isTyped(shader, node.first)) return [];
    const from = transpose([...numbers.keys()]);
    const textEdits = numbers.map((number, i) =>
      replacement(spanOf(shader, number), textOf(shader, numbers[from[i]])),
    );
    return {
      spot: { shader, span: shader.tokens[node.first] },
      name: `this ${shader.tokens[node.first].text}(…)`,
      entries: numbers.map((number) => constantOf(shader, number)),
      edit: rewriteShader(program, shader, textEdits),
      textEdits,
    };
  });
}

/**
 * Returns the field transposed, if it holds typed numbers. A computed matrix cannot have been typed in the wrong
 * order.
 */
function transposedBinding({ written, value }: MatrixField): MatrixField['written'] | undefined {
  if (Array.isArray(written)) return transpose(value);
  if (typeof written !== 'string' || factorsOf(written).length !== 1) return undefined;
  const args = leadingCall(written, 'mat4') ?? leadingCall(written, 'mat3');
  if (args?.length === value.length) return written.replace(/mat[34]/, 'rows');
  if (leadingCall(written, 'rows')) return written.replace('rows', `mat${Math.sqrt(value.length)}`);
  return args && args.length > 1 ? `transpose(${written})` : undefined;
}

export function transposedSuspects(inspector: PassInspector, draw: Draw, isOutOfView: boolean): Suspect[] {
  const { vertex } = inspector.runnable(draw).shaders;
  const program = draw.program ?? '';
  const typed = [
    ...matrixFields(inspector, draw).flatMap((field) => {
      const written = transposedBinding(field);
      return written
        ? { spot: field, name: field.name, entries: field.value, edit: field.set(written), textEdits: [] }
        : [];
    }),
    ...matricesInShader(vertex, program),
  ];
  const hasPerspective = inspector.evaluator.matrix('projection')[15] === 0;
  // Under a parallel camera, a bottom row of (0, 0, d, 1) is the textbook one-point perspective, and no mistake.
  const isOnePoint = (entries: Entries): boolean =>
    entries[15] === 1 && entries[3] === 0 && entries[7] === 0 && !hasPerspective && !isOutOfView;
  const suspicious = typed.filter(({ entries }) => symptomOf(entries) && !isOnePoint(entries));
  const shaderTransposes = hasRowProducts(vertex) || vertex.tokens.some(({ text }) => text === 'transpose');
  const suspects = suspicious.map(({ spot, name, entries, edit }): Suspect => {
    const symptom = symptomOf(entries) ?? 'translation';
    const message = `${capitalized(name)} looks typed row by row: ${SYMPTOMS[symptom]}. GLSL takes a matrix’s numbers column by column.`;
    const finding = findingAt(draw, spot, 'matrix-transposed', message, [{ title: 'Transpose it', edit }]);
    return { finding, confidence: symptom === 'perspective' && !shaderTransposes ? 'certain' : 'likely' };
  });
  if (suspects.length < 2) return suspects;
  const edit = together(
    ...suspicious.flatMap(({ textEdits, edit: own }) => (textEdits.length ? [] : own)),
    rewriteShader(
      program,
      vertex,
      suspicious.flatMap(({ textEdits }) => textEdits),
    ),
  );
  const [{ finding }] = suspects;
  const confidence = suspects.some((other) => other.confidence === 'certain') ? 'certain' : 'likely';
  return [
    {
      finding: { ...finding, fixes: [{ title: `Transpose all ${suspicious.length} such matrices`, edit }] },
      confidence,
    },
    ...suspects,
  ];
}
