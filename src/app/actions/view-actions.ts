import { callText } from '../../expression/calls';
import { sphereAround } from '../../math/bounds';
import { columnOf, IDENTITY, inverse, mapPoint } from '../../math/matrix';
import { significant } from '../../math/scalar';
import { add } from '../../math/vector';
import { DEFAULT_CAMERA } from '../../project/defaults';
import { together } from '../../project/edits';
import { freeName } from '../../project/names';
import { insertNodes } from '../../project/node-edits';
import { nodeNames } from '../../project/nodes';
import { addPass, setCamera, setPass } from '../../project/pass-edits';
import { mainPass, passesOf } from '../../project/passes';
import type { Camera } from '../../project/types';
import { eyeSteps, viewFromNode } from '../../scene/camera/eye';
import { vec3Text } from '../../scene/camera/moves';
import { cameraMatricesOf, focusOf, worldCorners } from '../../scene/camera/optics';
import { shownInstances } from '../../scene/evaluate-frame';
import type { Evaluator } from '../../scene/evaluator';
import { WHOLE_CANVAS } from '../../scene/views';
import type { ActionContext } from './context';
import { editTree, endOf } from './node-actions';
import { isAtPassLimit } from './pass-actions';

const MINIMAP: readonly number[] = [0.64, 0.02, 0.34, 0.34];

/** Returns a parallel camera that shows the scene and the eye: from above, or for a 2D scene from the front. */
function mapCamera(evaluator: Evaluator): Camera {
  const { view, volume, toGlClip } = cameraMatricesOf(evaluator);
  const toWorld = inverse(view) ?? IDENTITY;
  const { isFlat } = focusOf(evaluator);
  const eye = columnOf(toWorld, 3);
  const outline =
    isFlat && volume?.isParallel ? volume.corners.map((corner) => mapPoint(toWorld, corner).with(2, 0)) : [];
  const sphere = sphereAround([
    ...worldCorners(evaluator, shownInstances(evaluator)),
    isFlat ? eye.with(2, 0) : eye,
    ...outline,
  ]);
  const { centre = [0, 0, 0], radius = 0 } = sphere ?? {};
  const half = significant(1.25 * radius || 1, 2);
  const [above, up] = isFlat ? [[0, 0, 2 * half], 'vec3(0, 1, 0)'] : [[0, 2 * half, 0], 'vec3(0, 0, -1)'];
  const top = isFlat && toGlClip[5] < 0 ? -half : half;
  return {
    ...DEFAULT_CAMERA,
    view: callText('lookAt', [vec3Text(add(centre, above), half), vec3Text(centre, half), up]),
    projection: callText('ortho', [`${-half} * aspect`, `${half} * aspect`, -top, top, 0, 4 * half]),
  };
}

/** A view side by side takes the right half of the current one, and starts with a copy of its camera. */
export function addView({ store, preview }: ActionContext, kind: 'side by side' | 'minimap'): void {
  const current = store.getState().pass;
  const evaluator = preview.evaluator(
    passesOf(store.project())[current].target ? mainPass(store.project()) : current,
  );
  const { index, camera, background } = evaluator.view;
  const passes = passesOf(store.project());
  if (isAtPassLimit(store)) return;
  const [left, bottom, width, height] = passes[index].viewport ?? WHOLE_CANVAS;
  // The new view's background is tinted, so that its edge can be seen.
  const tinted = background.slice(0, 3).map((x) => significant(0.85 * x + 0.07, 3));
  const change =
    kind === 'minimap'
      ? addPass({
          name: 'Minimap',
          viewport: [...MINIMAP],
          camera: mapCamera(evaluator),
          background: tinted,
        })
      : together(
          setPass(index, { viewport: [left, bottom, width / 2, height] }),
          addPass({
            name: 'Side',
            viewport: [left + width / 2, bottom, width / 2, height],
            camera: structuredClone(camera),
            background: tinted,
          }),
        );
  store.edit(change, undefined, { pass: passes.length });
}

/** Adds a node where the camera is, and makes the view its inverse. */
export function makeEyeNode({ store, preview }: ActionContext): void {
  const taken = nodeNames(store.project().scene);
  const name = freeName('Eye', (other) => taken.has(other));
  const node = { name, transform: eyeSteps(preview.evaluator().matrix('view')) };
  const change = together(
    insertNodes([node], endOf(store.project().scene)),
    setCamera(store.getState().pass, { view: viewFromNode(name) }),
  );
  if (editTree(store, change)) store.setTemporaryCamera(undefined);
}
