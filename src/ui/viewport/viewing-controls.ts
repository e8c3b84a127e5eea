import { applyCameraMove, frameScene } from '../../app/actions/camera-control';
import type { Viewer } from '../../app/assembly/viewer';
import { isScreenScene } from '../../scene/guess/default-scene';
import type { Controls } from './gestures';

/**
 * Returns the controls of a Result that cannot be edited, as in an embed. They move the camera and the mouse
 * position that shaders read.
 */
export function viewingControls(viewer: Viewer): Controls {
  const { store, pointer, resultView, frameLoop, flight } = viewer;
  return {
    surface: resultView.surface,
    enter: (at) => resultView.enterPassAt(at),
    move(move) {
      if (flight.isOn) flight.steer(move);
      else if (!isScreenScene(store.project())) applyCameraMove(viewer, move);
    },
    frame: () => frameScene(viewer, store.getState().selection === undefined ? 'all' : 'selection'),
    hover(at, isHeld) {
      const fractions = at && resultView.fractionsAt(at);
      if (fractions) pointer.move(fractions, isHeld);
      frameLoop.mouseMoved();
    },
  };
}
