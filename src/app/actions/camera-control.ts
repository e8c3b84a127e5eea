import { together, type Edit } from '../../project/edits';
import { setCamera } from '../../project/pass-edits';
import { cameraOf } from '../../project/passes';
import type { Camera } from '../../project/types';
import { setSliders } from '../../project/variable-edits';
import { framed } from '../../scene/camera/framing';
import { isMovable, madeMovable, moveCamera, type CameraMove } from '../../scene/camera/moves';
import { opticsOf, worldSphere } from '../../scene/camera/optics';
import { shownInstances } from '../../scene/evaluate-frame';
import { subtreeOf, type Instance } from '../../scene/instances';
import { liveEvaluator } from '../drawing/evaluation';
import { refitSpaces } from '../drawing/spaces-view';
import { edit } from '../state/editing';
import { onSelection } from '../state/selection';
import { currentProject, notify, store } from '../state/store';

// Changes to the camera of the current view.

/** Rewrites the camera's `lookAt`. A camera with no numbers to rewrite, or that is someone else's or an exercise's, gets a temporary offset. */
function moveTo(camera: Camera, field?: string, ...others: Edit[]): void {
  const { pass, isBorrowed, notes } = store.getState();
  const { exercise } = currentProject();
  const isSet = exercise && !exercise.judgesCamera && notes !== 'authoring';
  const isWritten = !isBorrowed && !isSet && isMovable(cameraOf(currentProject(), pass).camera);
  if (!isWritten) store.setState({ temporaryCamera: { pass, camera } });
  if (!isBorrowed) edit(together(...(isWritten ? [setCamera(pass, camera)] : []), ...others), field);
}

export function applyCameraMove(move: CameraMove): void {
  const evaluator = liveEvaluator();
  const { camera, index } = evaluator.view;
  const { width, height } = evaluator.frameInputs;
  const start = isMovable(camera) ? camera : madeMovable(camera, evaluator.matrix('view'));
  // A parallel camera with no lookAt is a 2D one, where a drag is expected to slide the picture.
  const isFlat =
    opticsOf(evaluator).volume?.isParallel && !isMovable(cameraOf(currentProject(), index).camera);
  const meant: CameraMove = isFlat && move.kind === 'orbit' ? { ...move, kind: 'pan' } : move;
  moveTo(moveCamera(start, meant, evaluator.matrix('projection'), width / height), 'camera');
}

/** What the user writes replaces a temporary view. */
export function changeCamera(changes: Partial<Camera>, field?: string, ...others: Edit[]): void {
  endTemporaryCamera('reset');
  edit(together(setCamera(store.getState().pass, changes), ...others), field);
}

export function endTemporaryCamera(outcome: 'keep' | 'reset'): void {
  const { temporaryCamera } = store.getState();
  store.setState({ temporaryCamera: undefined });
  if (temporaryCamera && outcome === 'keep') edit(setCamera(temporaryCamera.pass, temporaryCamera.camera));
}

export function frameScene(what: 'all' | 'selection'): void {
  const { layout } = store.getState();
  if (what === 'all' && layout !== 'result') refitSpaces();
  if (what === 'all' && layout === 'spaces') return;
  const evaluator = liveEvaluator();
  const frame = (instances: Instance[]): void => {
    const sphere = worldSphere(evaluator, instances);
    const result = sphere && framed(evaluator, sphere);
    if (result) moveTo(result.camera, undefined, setSliders(result.sliders));
    else
      notify(
        sphere
          ? 'The projection encloses no volume, so nothing can be framed.'
          : 'There is nothing to frame. Add a node in the Scene tab.',
      );
  };
  if (what === 'all') frame(shownInstances(evaluator));
  else onSelection((instance) => frame(subtreeOf(instance)))();
}
