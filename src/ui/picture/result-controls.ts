import { applyCameraMove, frameScene } from '../../app/camera-control';
import { redrawForMouse } from '../../app/frame-loop';
import { probeStore } from '../../app/probe-store';
import { clickResult, enterViewAt, hoverResult, pinAt } from '../../app/result-view';
import { currentProject, store } from '../../app/store';
import { resultSurface } from '../../app/surface';
import { isScreenScene } from '../../scene/guess/staging';
import type { Controls } from './gestures';

export const RESULT_CONTROLS: Controls = {
  surface: resultSurface,
  enter: enterViewAt,
  move: (move) => isScreenScene(currentProject()) || applyCameraMove(move),
  click(pointer, withAlt) {
    if (withAlt || probeStore.getState().isPinning) return pinAt(pointer);
    return (isScreenScene(currentProject()) && store.getState().layout === 'result') || clickResult(pointer);
  },
  frame: () => frameScene(store.getState().selection === undefined ? 'all' : 'selection'),
  hover(pointer, isHeld) {
    hoverResult(pointer, isHeld);
    redrawForMouse();
  },
};
