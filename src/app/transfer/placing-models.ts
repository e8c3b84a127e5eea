import { weakMemo } from '../../base/weak-memo';
import { callText } from '../../expression/calls';
import type { ImportedAsset, ImportedModel } from '../../import/media';
import { nodeOfModel } from '../../import/model-nodes';
import { boxAround, boxCorners, type Box } from '../../math/bounds';
import { roundTo, significant } from '../../math/scalar';
import { length, mix, subtract, type Vector } from '../../math/vector';
import type { MeshPart } from '../../models/model';
import { unpackModel } from '../../models/packed';
import { namer } from '../../project/names';
import { isModelMesh, nodeNames } from '../../project/nodes';
import type { Project, SceneNode } from '../../project/types';
import { cameraMatricesOf, focusOf } from '../../scene/camera/optics';
import type { Evaluator } from '../../scene/evaluator';
import type { Preview } from '../drawing/preview';

/** Shares of half the picture's height: the most that a model's longest side, and the radius around its box, may take. */
const LONGEST = 1.2;
const RADIUS = 0.8;
/** Past this many vertices in all, the corners of each mesh's box stand in for them. */
const MAX_MEASURED = 5_000_000;

function boxOfModel(preview: Preview, project: Project, root: SceneNode, parts: readonly MeshPart[]): Box {
  const evaluator = preview.evaluatorFor({ ...project, scene: [root] });
  const placed = evaluator.graph.instances.flatMap((instance) =>
    isModelMesh(instance.mesh)
      ? { position: parts[instance.mesh.part ?? 0].position, matrix: evaluator.matrix('model', instance) }
      : [],
  );
  const isExact = placed.reduce((sum, { position }) => sum + position.length / 3, 0) < MAX_MEASURED;
  const cornersOf = weakMemo((position: Float32Array) => boxCorners(boxAround(position)).flat());
  const [low, high] = [Infinity, -Infinity].map((x) => [x, x, x]);
  for (const { position, matrix } of placed) {
    const points = isExact ? position : cornersOf(position);
    for (let i = 0; i < points.length; i += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const x =
          matrix[axis] * points[i] +
          matrix[4 + axis] * points[i + 1] +
          matrix[8 + axis] * points[i + 2] +
          matrix[12 + axis];
        low[axis] = Math.min(low[axis], x);
        high[axis] = Math.max(high[axis], x);
      }
    }
  }
  return { low, high };
}

/** Returns the steps that put a box in the middle of the picture, at a size that fits. */
function fittingSteps({ low, high }: Box, evaluator: Evaluator): string[] {
  const { centre, halfHeight, isFlat } = focusOf(evaluator);
  const { toGlClip } = cameraMatricesOf(evaluator);
  const sides = subtract(high, low);
  const longest = Math.max(...sides) || 1;
  const factor = significant(
    halfHeight * Math.min(LONGEST / longest, (2 * RADIUS) / (length(sides) || 1)),
    3,
  );
  const rounded = (point: Vector, size: number): number[] =>
    point.map((x) => roundTo(x, Math.max(0, 3 - Math.floor(Math.log10(size)))));
  const place = rounded(centre, halfHeight);
  return [
    ...(place.some(Boolean) ? [callText('translate', place)] : []),
    // Under a camera whose y points down, the model would stand on its head.
    callText('scale', isFlat && toGlClip[5] < 0 ? [factor, -factor, factor] : [factor]),
    callText(
      'translate',
      rounded(
        mix(low, high, 0.5).map((x) => -x),
        longest,
      ),
    ),
  ];
}

/** Returns the model as nodes, centred and fitted by steps on the first. `add` puts an asset into the project, and returns its name there. */
export function modelNode(
  preview: Preview,
  project: Project,
  model: ImportedModel,
  add: (read: ImportedAsset) => string,
): SceneNode {
  const parts = unpackModel(model.bytes) ?? [];
  const root = nodeOfModel(model, add, namer(nodeNames(project.scene)));
  return {
    ...root,
    transform: fittingSteps(boxOfModel(preview, project, root, parts), preview.evaluatorFor(project)),
  };
}
