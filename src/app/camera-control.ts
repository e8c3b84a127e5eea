import { setCamera } from '../project/edits';
import { isMovable, madeMovable, moveCamera, type CameraMove } from '../scene/camera-moves';
import { edit } from './editing';
import { liveEvaluator } from './frame-loop';
import { store } from './store';

/** Rewrites the camera's `lookAt`. A camera with no numbers to rewrite gets a temporary offset. */
export function applyCameraMove(move: CameraMove): void {
  const evaluator = liveEvaluator();
  const { project, moment } = evaluator;
  const [view, projection] = [evaluator.camera('view'), evaluator.camera('projection')];
  if (typeof view === 'string' || typeof projection === 'string') return;
  const start = isMovable(project.camera) ? project.camera : madeMovable(project.camera, view);
  const moved = moveCamera(start, move, projection, moment.width / moment.height);
  if (store.getState().temporaryCamera || start !== project.camera)
    store.setState({ temporaryCamera: moved });
  else edit(setCamera(moved), 'camera');
}

export function endTemporaryCamera(outcome: 'keep' | 'reset'): void {
  const { temporaryCamera } = store.getState();
  store.setState({ temporaryCamera: undefined });
  if (temporaryCamera && outcome === 'keep') edit(setCamera(temporaryCamera));
}
