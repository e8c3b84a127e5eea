import { callText } from '../../expression/calls';
import type { ImportedAsset, ImportedModel } from '../../import/media';
import { nodeOfModel } from '../../import/model-nodes';
import type { Box } from '../../math/bounds';
import { roundTo, significant } from '../../math/scalar';
import { length, mix, subtract, type Vector } from '../../math/vector';
import { meshesOf } from '../../models/meshes';
import { namer } from '../../project/names';
import { nodeNames } from '../../project/nodes';
import type { Project, SceneNode } from '../../project/types';
import { cameraMatricesOf, focusOf } from '../../scene/camera/optics';
import { Evaluator } from '../../scene/evaluator';
import { LastGoodValues } from '../../scene/last-good';
import { RIGGING } from '../../scene/rigging';
import type { Preview } from '../drawing/preview';

/** Shares of half the picture's height: the most that a model's longest side, and the radius around its box, may take. */
const LONGEST = 1.2;
const RADIUS = 0.8;
/** Past this many vertices in all, the corners of each mesh's box stand in for them. */
const MAX_MEASURED = 5_000_000;
/** At how many times a clip is measured, so that the model stays in the picture while it moves. */
const MOMENTS = 8;

/** Returns the box around a model, through the whole of the clip that it plays. */
function boxOfModel(
  preview: Preview,
  project: Project,
  root: SceneNode,
  model: ImportedModel,
  name: string,
): Box {
  const parts = meshesOf(model.bytes) ?? [];
  const alone = { ...project, variables: {}, scene: [root], assets: { [name]: model.asset } };
  const { canvas, view } = preview.evaluatorFor(alone);
  const inputs = { ...canvas, models: new Map([[model.asset.content, parts]]), rigging: RIGGING };
  const { duration = 0 } =
    parts[0].animations?.clips.find((clip) => clip.name === root.animation?.clip) ?? {};
  const moments = duration ? MOMENTS : 1;
  const [low, high] = [Infinity, -Infinity].map((x) => [x, x, x]);
  for (let moment = 0; moment < moments; moment++) {
    const time = (duration * moment) / moments;
    const evaluator = new Evaluator(alone, { ...inputs, time }, new LastGoodValues(), view.index);
    const placed = evaluator.graph.instances.flatMap((instance) =>
      instance.mesh
        ? { mesh: evaluator.posedMesh(instance), matrix: evaluator.matrix('model', instance) }
        : [],
    );
    const isExact = moments * placed.reduce((sum, { mesh }) => sum + mesh.vertices, 0) < MAX_MEASURED;
    for (const { mesh, matrix } of placed) {
      const points = isExact ? mesh.attribute('position') : mesh.bounds.flat();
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
  const root = nodeOfModel(model, add, namer(nodeNames(project.scene)));
  return {
    ...root,
    transform: fittingSteps(
      boxOfModel(preview, project, root, model, add(model)),
      preview.evaluatorFor(project),
    ),
  };
}
