import { applyCameraMove, frameScene } from '../../app/actions/camera-control';
import { redrawForMouse } from '../../app/drawing/frame-loop';
import { clickResult, enterViewAt, hoverResult, pinAt } from '../../app/drawing/result-view';
import { resultSurface } from '../../app/drawing/surface';
import { probeStore } from '../../app/inspecting/probe-store';
import { currentProject, store } from '../../app/state/store';
import { isScreenScene } from '../../scene/guess/staging';
import type { Controls } from '../controls/gestures';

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
