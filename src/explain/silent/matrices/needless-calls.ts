import { allExpressions, calleeName } from '../../../glsl/parse/walk';
import { replacement } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { typeName, UNKNOWN } from '../../../glsl/types';
import { together, type Edit } from '../../../project/edits';
import { rewriteShader } from '../../../project/shader-edits';
import type { Draw } from '../../../scene/frame';
import { spacesOf } from '../../../spaces/program-spaces';
import { quote, type Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import { changesPicture } from '../evidence';
import { capitalized, findingAt, holdsText, matrixFields, positionFields, type Spot } from './fields';
import type { Suspect } from './suspect';
import { callsIn, rewriteField, unwrapped, withVariables } from './text-fields';

const MISTAKES = {
  transpose: {
    code: 'matrix-transposed',
    effect:
      'It swaps rows and columns, so a turn goes backwards and a translation lands in w. The matrices here are already in GLSL’s order.',
  },
  inverse: {
    code: 'view-not-inverted',
    effect:
      'That is the camera’s own placement, from eye to world, so the scene moves with the camera and not against it. The view matrix is already inverted.',
  },
} as const;

/** Returns a suspect for each `transpose` or `inverse` that a vertex may go through, in a binding or in the shader. */
export function needlessCalls(inspector: PassInspector, draw: Draw, name: keyof typeof MISTAKES): Suspect[] {
  const { vertex } = inspector.runnable(draw).shaders;
  const { code, effect } = MISTAKES[name];
  // The two together make a matrix for normals.
  const isAlone = (text: string): boolean => !(text.includes('transpose') && text.includes('inverse'));
  const suspect = (spot: Spot, text: string, edit: Edit, title: string = `Remove ${name}`): Suspect => ({
    finding: findingAt(draw, spot, code, `The vertex goes through ${quote(text)}. ${effect}`, [
      { title, edit },
    ]),
    confidence: 'possible',
  });
  const inFields = withVariables(inspector.project, positionFields(inspector, draw)).flatMap((field) => {
    const calls = callsIn(field.written, new RegExp(`^${name}$`)).filter(
      ({ text, args }) => isAlone(text) && args.length,
    );
    const textEdits = calls.map((call) => replacement(call, unwrapped(field.written, call)));
    return calls.length ? { field, text: calls[0].text, edit: rewriteField(field, textEdits) } : [];
  });
  const all = together(...inFields.map(({ edit }) => edit));
  const expressions = allExpressions(vertex.statements);
  const inShader = expressions.flatMap((node) => {
    if (node.kind !== 'call' || calleeName(node) !== name || !isTyped(vertex, node.first)) return [];
    const text = textOf(vertex, node);
    const outer = vertex.tokens[node.first - 2].text;
    if (typeName(vertex.types.get(node) ?? UNKNOWN) !== 'mat4' || !isAlone(outer + text)) return [];
    const span = spanOf(vertex, node);
    const inner = node.args[0].kind === 'identifier' ? node.args[0].name : text.slice(name.length);
    return suspect(
      { shader: vertex, span },
      text,
      rewriteShader(draw.program ?? '', vertex, [replacement(span, inner)]),
    );
  });
  return [
    ...(inFields.length > 1
      ? [suspect(inFields[0].field, inFields[0].text, all, `Remove each ${name}`)]
      : []),
    ...inFields.map(({ field, text, edit }) => suspect(field, text, edit)),
    ...inShader,
  ];
}

/** Finds a transposed binding that only the shading uses. Its vectors then end in the wrong space. */
export async function transposedForShading(
  inspector: PassInspector,
  draw: Draw,
): Promise<Finding | undefined> {
  const { code, effect } = MISTAKES.transpose;
  const conflictsIn = ({ project }: PassInspector): number =>
    spacesOf(project, inspector.bindingContext(draw), inspector.runnable(draw).shaders).conflicts.length;
  for (const field of matrixFields(inspector, draw).filter(holdsText)) {
    const [call] = callsIn(field.written, /^transpose$/).filter(
      ({ text, args }) => args.length && !text.includes('inverse'),
    );
    if (!call || !field.place.path?.includes('.uniforms.') || !conflictsIn(inspector)) continue;
    const edit = rewriteField(field, [replacement(call, unwrapped(field.written, call))]);
    if (
      conflictsIn(inspector.afterEdit(edit)) >= conflictsIn(inspector) ||
      !(await changesPicture(inspector, edit))
    )
      continue;
    const message = `${capitalized(field.name)} is bound to ${quote(call.text)}. ${effect}`;
    return findingAt(draw, field, code, message, [{ title: 'Remove transpose', edit }]);
  }
  return undefined;
}
