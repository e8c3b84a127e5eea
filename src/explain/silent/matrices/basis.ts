import { callText, soleCall, type Call } from '../../../expression/calls';
import { isFault } from '../../../expression/value';
import type { Analysis } from '../../../glsl/analysis';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allExpressions, calleeName } from '../../../glsl/parse/walk';
import { replacement } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { columnOf, type Matrix } from '../../../math/matrix';
import { rewriteShader } from '../../../project/shader-edits';
import type { Edit } from '../../../project/edits';
import type { Draw } from '../../../scene/frame';
import type { PassInspector } from '../../pass-inspector';
import { findingAt, positionFields, type Spot } from './fields';
import type { Suspect } from './suspect';
import { callsIn, cameraField, rewriteField, withVariables } from './text-fields';
import { transposedCall } from './transposed';

// Finds a view matrix that has the camera's axes in its columns, where they belong in its rows.

/** Returns the tangent of the angle between the line of sight and the world's origin. It is infinite behind the eye. */
export function offAxis(view: Matrix): number {
  const [x, y, z] = columnOf(view, 3);
  return z < 0 ? Math.hypot(x, y) / -z : Infinity;
}

/** Returns the text of each number of a matrix constructor, or nothing if they cannot be told apart. */
function numberTexts({ name, args }: Call): string[] {
  const components = (text: string): string[] =>
    [...'xyz'].map((axis) => `${/^\w+$/.test(text) ? text : `(${text})`}.${axis}`);
  const size = name === 'mat3' ? 3 : 4;
  const column = (text: string): string[] => {
    const inner = soleCall(text);
    const parts = inner?.name === `vec${size}` ? inner.args.map((arg) => arg.text) : [];
    if (parts.length === size) return parts;
    if (size === 3) return components(text);
    return parts.length === 2 ? [...components(parts[0]), parts[1]] : [];
  };
  const texts = args.flatMap(({ text }, i) => {
    if (args.length === size) return column(text);
    return args.length === 8 && size === 4 && i % 2 === 0 ? components(text) : text;
  });
  return texts.length === size ** 2 ? texts : [];
}

/** Returns the constructor with its upper left 3 × 3 transposed. */
function withAxesInRows(call: Call): string | undefined {
  const texts = numberTexts(call);
  const size = Math.sqrt(texts.length);
  const moved = texts.map((text, i) => {
    const [column, row] = [Math.floor(i / size), i % size];
    return column < 3 && row < 3 ? texts[row * size + column] : text;
  });
  return size ? callText(call.name, moved) : undefined;
}

/** Returns the names of the three vectors that are a constructor's first columns, if that is how it is written. */
function axesOf(call: Call): string[] {
  const texts = numberTexts(call);
  const size = Math.sqrt(texts.length);
  const axes = [0, 1, 2].map(
    (i) =>
      texts
        .slice(i * size, i * size + 3)
        .join()
        .match(/^(.+)\.x,\1\.y,\1\.z$/)?.[1],
  );
  return call.name !== 'rows' && axes.every((axis) => axis !== undefined) ? axes : [];
}

/** A translation of `-dot(u, eye)` and so on is that of a view matrix, whose rows are those same axes. */
function hasViewTranslation(call: Call): boolean {
  const translation = numberTexts(call).slice(12, 15);
  const bare = (text: string): string[] => text.match(/\w+/g) ?? [];
  const axes = axesOf(call);
  return (
    translation.length > 0 &&
    axes.length > 0 &&
    translation.every((text, i) => ['dot', ...bare(axes[i])].every((word) => bare(text).includes(word)))
  );
}

/** Returns a shader's matrix constructors whose first columns are three vectors. */
export function matricesOfAxes(shader: Analysis): { node: Expression; call: Call }[] {
  return allExpressions(shader.statements).flatMap((node) => {
    const isMatrix = /^mat[34]$/.test(calleeName(node)) && isTyped(shader, node.first);
    const call = isMatrix ? soleCall(textOf(shader, node)) : undefined;
    return call && axesOf(call).length ? { node, call } : [];
  });
}

export function basisSuspects(inspector: PassInspector, draw: Draw, isOutOfView: boolean): Suspect[] {
  const { evaluator, project, pass } = inspector;
  const { vertex } = inspector.runnable(draw).shaders;
  const suspect = (spot: Spot, name: string, edit: Edit, isCertain: boolean): Suspect[] => {
    const message = `The camera’s axes are the columns of ${name}, which turns the scene with the camera and not against it. A view matrix has them as its rows.`;
    const finding = findingAt(draw, spot, 'matrix-transposed', message, [
      { title: 'Put the axes in the rows', edit },
    ]);
    return isCertain || isOutOfView
      ? [{ finding, confidence: isCertain ? 'certain' : 'likely', onlyTurns: true }]
      : [];
  };
  const fields = withVariables(project, [
    cameraField(project, pass, 'view'),
    ...positionFields(inspector, draw),
  ]);
  const inFields = fields.flatMap((field) =>
    callsIn(field.written, /^(transpose|rows|mat[34])$/).flatMap((outer) => {
      const call =
        (outer.name === 'mat4' && outer.args.length === 1 && soleCall(outer.args[0].text)) || outer;
      const value = evaluator.evaluate(call.text);
      if (isFault(value) || !/^(transpose|rows|mat[34])$/.test(call.name)) return [];
      const translates = value.data.slice(12, 15).some((x) => x !== 0);
      const text = translates ? withAxesInRows(call) : transposedCall('', call, value.data.length);
      if (!text) return [];
      const edit = rewriteField(field, [replacement(outer, call === outer ? text : `mat4(${text})`)]);
      const isAimedAfter =
        offAxis(evaluator.matrix('view')) > 0.05 &&
        offAxis(inspector.afterEdit(edit).evaluator.matrix('view')) < 0.01;
      return suspect(field, field.name, edit, isAimedAfter || hasViewTranslation(call));
    }),
  );
  const inShader = matricesOfAxes(vertex).flatMap(({ node, call }) => {
    const edit = rewriteShader(draw.program ?? '', vertex, [
      replacement(spanOf(vertex, node), withAxesInRows(call) ?? call.text),
    ]);
    return suspect(
      { shader: vertex, span: vertex.tokens[node.first] },
      `this ${call.name}(…)`,
      edit,
      hasViewTranslation(call),
    );
  });
  return [...inFields, ...inShader];
}
