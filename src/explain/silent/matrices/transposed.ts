import { callText, type Call } from '../../../expression/calls';
import { isFault } from '../../../expression/value';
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
import type { ClipPositions } from '../../clip-positions';
import type { PassInspector } from '../../pass-inspector';
import { capitalized, findingAt, holdsText, matrixFields, type Spot } from './fields';
import { hasRowProducts } from './order';
import type { Suspect } from './suspect';
import { callsIn, rewriteField, unwrapped, withVariables } from './text-fields';

/** A matrix's numbers, column by column. A number is undefined when it is not known before the shader runs. */
type Entries = readonly (number | undefined)[];

/** A matrix that the user wrote, and so may have written the wrong way round. */
interface WrittenMatrix {
  spot: Spot;
  name: string;
  entries: Entries;
  /** True for a call of `transpose`, and false for typed numbers. */
  isCall?: boolean;
  /** Transposes it. For a matrix in a shader, `textEdits` do the same. */
  edit: Edit;
  textEdits: TextEdit[];
  withoutBottomRow: Edit;
}

function isInBottomRow(index: number, count: number): boolean {
  const size = Math.sqrt(count);
  return index % size === size - 1 && index < count - 1;
}

const clearedRow = (m: readonly number[]): number[] => m.map((x, i) => (isInBottomRow(i, m.length) ? 0 : x));

const SYMPTOMS = {
  translation: 'its translation sits in the bottom row, and not in the right column',
  perspective: 'the 1 that copies z into w sits in the right column, and not in the bottom row',
};

/** Returns the symptom which shows that a 3 × 3 or 4 × 4 matrix was typed row by row, if it has one. */
function symptomOf(entries: Entries): keyof typeof SYMPTOMS | undefined {
  const size = Math.sqrt(entries.length);
  if (size !== 3 && size !== 4) return undefined;
  const right = entries.slice(-size);
  const bottom = entries.filter((_, i) => isInBottomRow(i, entries.length));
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

function matricesInShader(shader: Analysis, program: string): WrittenMatrix[] {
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
      withoutBottomRow: rewriteShader(
        program,
        shader,
        numbers.flatMap((number, i) =>
          isInBottomRow(i, numbers.length) ? replacement(spanOf(shader, number), '0.0') : [],
        ),
      ),
    };
  });
}

/** Returns the text of a call's transpose, if the call holds typed numbers or is itself a transpose. */
export function transposedCall(whole: string, call: Call, count: number): string | undefined {
  const { name, args, text } = call;
  if (name === 'transpose') return unwrapped(whole, call);
  if (name === 'rows') return text.replace(name, `mat${Math.sqrt(count)}`);
  if (args.length === count) return text.replace(name, 'rows');
  return args.length > 1 ? `transpose(${text})` : undefined;
}

/** A matrix that is computed in any other way cannot have been written the wrong way round. */
function matricesInFields(inspector: PassInspector, draw: Draw): WrittenMatrix[] {
  const fields = matrixFields(inspector, draw);
  const lists = fields.filter(({ written }) => Array.isArray(written));
  return [
    ...withVariables(inspector.project, fields.filter(holdsText)).flatMap((field) =>
      callsIn(field.written, /^(transpose|rows|mat[34])$/).flatMap((call) => {
        const value = inspector.evaluator.evaluate(call.text, inspector.instance(draw));
        const text = !isFault(value) && transposedCall(field.written, call, value.data.length);
        if (isFault(value) || !text) return [];
        const written = (other: string): Edit => rewriteField(field, [replacement(call, other)]);
        return {
          spot: field,
          name: field.name,
          entries: value.data,
          isCall: call.name === 'transpose',
          edit: written(text),
          textEdits: [],
          withoutBottomRow: written(callText(value.type.name, clearedRow(value.data))),
        };
      }),
    ),
    ...lists.map((field) => ({
      spot: field,
      name: field.name,
      entries: field.value,
      edit: field.set(transpose(field.value)),
      textEdits: [],
      withoutBottomRow: field.set(clearedRow(field.value)),
    })),
  ];
}

export function transposedSuspects(
  inspector: PassInspector,
  draw: Draw,
  positions: ClipPositions,
  isOutOfView: boolean,
): Suspect[] {
  const { vertex } = inspector.runnable(draw).shaders;
  const program = draw.program ?? '';
  const typed = [...matricesInFields(inspector, draw), ...matricesInShader(vertex, program)];
  const hasPerspective = inspector.evaluator.matrix('projection')[15] === 0;
  // Under a parallel camera, a bottom row of (0, 0, d, 1) is the textbook one-point perspective, and no mistake.
  const isOnePoint = (entries: Entries): boolean =>
    entries[15] === 1 && entries[3] === 0 && entries[7] === 0 && !isOutOfView;
  const suspicious = typed.filter(
    ({ entries }) => symptomOf(entries) && (hasPerspective || !isOnePoint(entries)),
  );
  const shaderTransposes = hasRowProducts(vertex) || vertex.tokens.some(({ text }) => text === 'transpose');
  const suspects = suspicious.map(({ spot, name, entries, isCall, edit, withoutBottomRow }): Suspect => {
    const symptom = symptomOf(entries) ?? 'translation';
    const message = isCall
      ? `${capitalized(name)} is transposed: ${SYMPTOMS[symptom]}. The matrices here are already in GLSL’s order.`
      : `${capitalized(name)} looks typed row by row: ${SYMPTOMS[symptom]}. GLSL takes a matrix’s numbers column by column.`;
    const finding = findingAt(draw, spot, 'matrix-transposed', message, [
      { title: isCall ? 'Remove transpose' : 'Transpose it', edit },
    ]);
    // A shader that does not use the camera may have a one-point perspective of its own, which leaves z = 0 alone.
    const mayBeLost =
      symptom === 'translation' && (positions.eyePoints !== undefined || !isOnePoint(entries));
    return {
      finding,
      confidence: symptom === 'perspective' && !shaderTransposes ? 'certain' : 'likely',
      ...(mayBeLost && { withoutBottomRow }),
    };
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
