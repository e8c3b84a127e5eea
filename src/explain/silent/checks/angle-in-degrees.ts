import { weakMemo } from '../../../base/weak-memo';
import { likelyDegrees } from '../../../expression/angles';
import { positionAt } from '../../../glsl/diagnostic';
import { applyTextEdits } from '../../../glsl/rewrite';
import type { Edit } from '../../../project/edits';
import { setNode } from '../../../project/node-edits';
import { allNodes, isStepOn, stepExpression, withExpression } from '../../../project/nodes';
import { setCamera } from '../../../project/pass-edits';
import { cameraOf, passesOf } from '../../../project/passes';
import type { Project } from '../../../project/types';
import type { Place } from '../../../scene/field';
import type { Finding } from '../../finding';
import type { SilentCheck } from '../check';

// Finds angles that look as if they were meant in degrees. They may be right, so these are hints.

const MAX_ANGLES = 10;

function degreeHints(text: string, place: Place, set: (text: string) => Edit): Finding[] {
  const angles = likelyDegrees(text);
  if (!angles.length) return [];
  const [{ start, text: digits }] = angles;
  const corrected = applyTextEdits(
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
      fixes: [{ title: `Write radians(${digits})`, edit: set(corrected) }],
    },
  ];
}

const anglesInDegrees: (project: Project) => readonly Finding[] = weakMemo((project: Project) => {
  const ofSteps = allNodes(project.scene).flatMap(({ node: { name, transform = [] }, path }) =>
    transform.flatMap((step, i) =>
      isStepOn(step)
        ? degreeHints(stepExpression(step), { path: `${path}.transform[${i}]`, node: name }, (text) =>
            setNode(name, { transform: transform.with(i, withExpression(step, text)) }),
          )
        : [],
    ),
  );
  const ofCameras = passesOf(project).flatMap((_, pass) => {
    const { camera, path } = cameraOf(project, pass);
    return (['view', 'projection'] as const).flatMap((part) =>
      degreeHints(camera[part], { path: `${path}.${part}` }, (text) => setCamera(pass, { [part]: text })),
    );
  });
  return [...new Map([...ofCameras, ...ofSteps].map((finding) => [finding.path, finding])).values()].slice(
    0,
    MAX_ANGLES,
  );
});

export default [
  { codes: ['angle-in-degrees'], group: 'project', run: anglesInDegrees },
] satisfies SilentCheck[];
