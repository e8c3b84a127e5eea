import { weakMemo } from '../../base/weak-memo';
import { likelyDegrees } from '../../expression/angles';
import type { Analysis } from '../../glsl/analysis';
import { positionAt } from '../../glsl/diagnostic';
import { allExpressions } from '../../glsl/parse/walk';
import { replacement, replaceParts } from '../../glsl/rewrite';
import { spanOf, symbolAt, textOf } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import type { Edit } from '../../project/edits';
import { setNode } from '../../project/node-edits';
import { allNodes, isStepOn, stepExpression, withExpression } from '../../project/nodes';
import { setCamera } from '../../project/pass-edits';
import { cameraOf, passesOf } from '../../project/passes';
import { rewriteShader } from '../../project/shader-edits';
import type { Project } from '../../project/types';
import type { Place } from '../../scene/field';
import { quote, shaderProblem, type Finding } from '../finding';
import { colorVariable } from './unwritten';

// Numbers that look as if they were meant in another unit. They may be right, so these are hints.

const MAX_ANGLES = 10;

function inDegrees(text: string, place: Place, set: (text: string) => Edit): Finding[] {
  const angles = likelyDegrees(text);
  if (!angles.length) return [];
  const [{ start, text: digits }] = angles;
  const mended = replaceParts(
    text,
    angles.map((part) => ({ ...part, text: `radians(${part.text})` })),
  );
  return [
    {
      severity: 'hint',
      code: 'angle-in-degrees',
      message: `Angles are radians, so ${digits} is ${Math.round((Number(digits) * 180) / Math.PI)}°. For degrees, write radians(${digits}).`,
      ...place,
      ...positionAt(text, start),
      length: digits.length,
      fixes: [{ title: `Write radians(${digits})`, edit: set(mended) }],
    },
  ];
}

export const anglesInDegrees: (project: Project) => readonly Finding[] = weakMemo((project: Project) => {
  const ofSteps = allNodes(project.scene).flatMap(({ node: { name, transform = [] }, path }) =>
    transform.flatMap((step, i) =>
      isStepOn(step)
        ? inDegrees(stepExpression(step), { path: `${path}.transform[${i}]`, node: name }, (text) =>
            setNode(name, { transform: transform.with(i, withExpression(step, text)) }),
          )
        : [],
    ),
  );
  const ofCameras = passesOf(project).flatMap((_, pass) => {
    const { camera, path } = cameraOf(project, pass);
    return (['view', 'projection'] as const).flatMap((part) =>
      inDegrees(camera[part], { path: `${path}.${part}` }, (text) => setCamera(pass, { [part]: text })),
    );
  });
  return [...new Map([...ofCameras, ...ofSteps].map((finding) => [finding.path, finding])).values()].slice(
    0,
    MAX_ANGLES,
  );
});

/** A colour that is written out as whole numbers of which one is well above 1, as in `vec4(255, 128, 0, 1)`. */
export function colorInBytes(program: string, fragment: Analysis): Finding[] {
  const output = colorVariable(fragment);
  return allExpressions(fragment.statements).flatMap((node) => {
    if (node.kind !== 'assignment' || node.value.kind !== 'call' || isSupplied(fragment.tokens[node.first]))
      return [];
    const { callee, args } = node.value;
    const numbers = args.map((arg) => (arg.kind === 'number' ? parseFloat(arg.text) : NaN));
    const isBytes =
      numbers.length >= 3 &&
      numbers.slice(0, 3).every((x) => Number.isInteger(x) && x <= 255) &&
      numbers.slice(0, 3).some((x) => x >= 20);
    if (
      !output ||
      symbolAt(fragment, node.first) !== output ||
      !isBytes ||
      !/^vec[34]$/.test(textOf(fragment, callee))
    )
      return [];
    const edit = rewriteShader(
      program,
      fragment,
      args.flatMap((arg, i) =>
        numbers[i] > 1 ? replacement(spanOf(fragment, arg), `${numbers[i].toFixed(1)} / 255.0`) : [],
      ),
    );
    const message = `Colours run from 0 to 1, so all that is above 1 in ${quote(textOf(fragment, node.value))} counts as 1.`;
    return {
      ...shaderProblem(fragment, 'color-range', message, spanOf(fragment, node.value), [
        { title: 'Divide by 255', edit },
      ]),
      severity: 'hint' as const,
      program,
    };
  });
}
