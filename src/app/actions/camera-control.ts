import { applied } from '../../project/applying';
import { sphereAround } from '../../math/bounds';
import type { Vector } from '../../math/vector';
import { together, type Edit } from '../../project/edits';
import { setCamera } from '../../project/pass-edits';
import { cameraOf } from '../../project/passes';
import type { Camera } from '../../project/types';
import { setSliders } from '../../project/variable-edits';
import { framed } from '../../scene/camera/framing';
import { isMovable, madeMovable, moveCamera, type CameraMove } from '../../scene/camera/moves';
import { cameraMatricesOf, worldCorners } from '../../scene/camera/optics';
import { shownInstances } from '../../scene/evaluate-frame';
import type { Evaluator } from '../../scene/evaluator';
import { namedSubtrees, type Instance } from '../../scene/instances';
import type { Store } from '../state/store';
import type { ActionContext } from './context';
import { instancedPoints } from './instanced-points';
import { withSelection } from './selection';

// Changes to the camera of the current view.

interface Move {
  field?: string;
  /** The move completes the last edit, and makes no undo step. */
  isAmendment?: boolean;
  also?: Edit;
}

/** Rewrites the camera's `lookAt`. A camera with no numbers to rewrite, or that is someone else's or an exercise's, gets a temporary offset. */
export function moveTo(store: Store, camera: Camera, { field, isAmendment, also }: Move): void {
  const { pass, isBorrowed, notes } = store.getState();
  const { exercise } = store.project();
  const isSet = exercise && !exercise.judgesCamera && notes !== 'authoring';
  const isWritten = !isBorrowed && !isSet && isMovable(cameraOf(store.project(), pass).camera);
  if (!isWritten) store.setTemporaryCamera({ pass, camera });
  if (isBorrowed) return;
  const change = together(...(isWritten ? [setCamera(pass, camera)] : []), ...(also ? [also] : []));
  if (isAmendment) store.amendProject(applied(store.project(), change));
  else store.edit(change, field);
}

/** Returns the view's camera, with a `lookAt` of plain numbers in front if it has none. */
export function movableCamera(evaluator: Evaluator): Camera {
  const { camera } = evaluator.view;
  return isMovable(camera) ? camera : madeMovable(camera, evaluator.matrix('view'));
}

export function applyCameraMove({ store, preview }: ActionContext, move: CameraMove): void {
  const evaluator = preview.evaluator();
  const { index } = evaluator.view;
  const { width, height } = evaluator.frameInputs;
  const start = movableCamera(evaluator);
  // A parallel camera with no lookAt is a 2D one, where a drag is expected to slide the picture.
  const isFlat =
    cameraMatricesOf(evaluator).volume?.isParallel && !isMovable(cameraOf(store.project(), index).camera);
  const meant: CameraMove = isFlat && move.kind === 'orbit' ? { ...move, kind: 'pan' } : move;
  moveTo(store, moveCamera(start, meant, evaluator.matrix('projection'), width / height), {
    field: 'camera',
  });
}

/** A camera that the user writes replaces any temporary view. */
export function changeCamera(
  store: Store,
  changes: Partial<Camera>,
  field?: string,
  ...others: Edit[]
): void {
  endTemporaryCamera(store, 'reset');
  store.edit(together(setCamera(store.getState().pass, changes), ...others), field);
}

export function endTemporaryCamera(store: Store, outcome: 'keep' | 'reset'): void {
  const { temporaryCamera } = store.getState();
  store.setTemporaryCamera(undefined);
  if (temporaryCamera && outcome === 'keep')
    store.edit(setCamera(temporaryCamera.pass, temporaryCamera.camera));
}

export function frameScene({ store, preview }: ActionContext, what: 'all' | 'selection'): void {
  const { layout } = store.getState();
  if (what === 'all' && layout !== 'result') store.refitSpaces();
  if (what === 'all' && layout === 'spaces') return;
  const evaluator = preview.evaluator();
  const fit = (points: readonly Vector[]): void => {
    const sphere = sphereAround(points);
    const result = sphere && framed(evaluator, sphere);
    if (result) moveTo(store, result.camera, { also: setSliders(result.sliders) });
    else
      store.notify(
        sphere
          ? 'The projection encloses no volume, so nothing can be framed.'
          : 'There is nothing to frame. Add a node in the Scene tab.',
      );
  };
  const frame = (nodes: Instance[]): void => {
    const { lastDrawn } = preview.engine;
    const { index } = evaluator.view;
    const addresses = new Set<string | undefined>(nodes.map(({ address }) => address));
    const instanced = (lastDrawn?.frame.passes.at(index)?.draws ?? []).filter(
      ({ address, instances = 0 }) => instances > 1 && addresses.has(address),
    );
    if (!lastDrawn || !instanced.length) return fit(worldCorners(evaluator, nodes));
    const isPlain = ({ mesh, address }: Instance): boolean =>
      mesh !== undefined && !instanced.some((draw) => draw.address === address);
    void instancedPoints(lastDrawn, index, instanced).then((points) =>
      fit([...points, ...worldCorners(evaluator, nodes.filter(isPlain))]),
    );
  };
  if (what === 'all') frame(shownInstances(evaluator));
  else withSelection(store, (instance) => frame(namedSubtrees(evaluator.graph, instance.address)));
}
