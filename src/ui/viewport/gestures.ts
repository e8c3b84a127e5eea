import type { Viewer } from '../../app/assembly/viewer';
import type { Surface } from '../../app/drawing/surface';
import type { Clock } from '../../app/state/clock';
import type { Handle } from '../../guides/marks';
import type { Box, Point } from '../../guides/screen-projector';
import type { CameraMove } from '../../scene/camera/moves';
import { listenForHeldKeys } from './held-keys';

/** What the pointer and the keys do to one picture. */
export interface Controls {
  surface: Surface;
  /** Called when a gesture starts. Returns the box of the view to which the gesture applies. */
  enter(pointer: Point | undefined): Box | undefined;
  move(move: CameraMove): void;
  click?(pointer: Point, withAlt: boolean): void;
  frame(): void;
  /** Handles a key that is not the camera's or the clock's. Returns true if the key did something. */
  pressKey?(key: string): boolean;
  /** Called when the pointer moves. `pointer` is undefined when it has left the picture. */
  hover?(pointer: Point | undefined, isHeld: boolean): void;
}

const KEY_STEP = 0.03;
const KEY_ZOOM: Readonly<Record<string, number | undefined>> = { '+': 1.1, '=': 1.1, '-': 1 / 1.1 };
const ARROWS: Readonly<Record<string, number[] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** A press that moves less than this many pixels is a click. */
const DRAG_THRESHOLD = 3;

function pressKey(clock: Clock, event: KeyboardEvent, controls: Controls): void {
  const { key, shiftKey } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const [arrow, factor] = [ARROWS[key], KEY_ZOOM[key]];
  if (arrow)
    controls.move({ kind: shiftKey ? 'pan' : 'orbit', x: arrow[0] * KEY_STEP, y: arrow[1] * KEY_STEP });
  else if (factor) controls.move({ kind: 'zoom', factor });
  else if (key === 'f') controls.frame();
  else if (key === ' ') clock.togglePlaying();
  else if (!controls.pressKey?.(key)) return;
  event.preventDefault();
}

interface Press {
  start: Point;
  last: Point;
  box: Box | undefined;
  drag: ReturnType<Handle['grab']> | undefined;
  hasMoved: boolean;
}

/**
 * Listens for gestures. A click selects. One pointer drags a handle or orbits, or pans with Shift or another
 * button. Two pointers pan and pinch. The wheel zooms.
 */
export function listenForGestures(
  viewer: Viewer,
  controls: Controls,
  element: HTMLElement,
  signal: AbortSignal,
): void {
  const { store, clock, resultSurface } = viewer;
  const presses = new Map<number, Press>();
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ): void => element.addEventListener(type, listener, { signal, passive: false });
  const pointerOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const gap = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  listenForHeldKeys(viewer, element, controls.surface === resultSurface, signal);
  on('keydown', (event) => pressKey(clock, event, controls));
  on('contextmenu', (event) => event.preventDefault());
  on('lostpointercapture', (event) => {
    presses.delete(event.pointerId);
    controls.hover?.(pointerOf(event), false);
  });
  on('pointerleave', () => controls.hover?.(undefined, false));
  on('pointerdown', (event) => {
    const start = pointerOf(event);
    const handle =
      event.button === 0 && !presses.size ? controls.surface.marks.handleAt(event.target) : undefined;
    element.setPointerCapture(event.pointerId);
    controls.hover?.(start, true);
    if (handle?.selects !== undefined) store.select(handle.selects);
    const box = controls.enter(presses.size || handle ? undefined : start);
    presses.set(event.pointerId, {
      start,
      last: start,
      box,
      drag: handle?.grab(start),
      hasMoved: presses.size > 0,
    });
  });
  on('pointerup', (event) => {
    const press = presses.get(event.pointerId);
    if (press?.hasMoved === false && !press.drag && event.button === 0 && presses.size === 1)
      controls.click?.(press.start, event.altKey);
  });
  on('wheel', (event) => {
    event.preventDefault();
    controls.enter(pointerOf(event));
    controls.move({ kind: 'zoom', factor: Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015)) });
  });
  on('pointermove', (event) => {
    const now = pointerOf(event);
    const press = presses.get(event.pointerId);
    controls.hover?.(now, press !== undefined);
    if (!press?.box || !(press.hasMoved ||= gap(now, press.start) > DRAG_THRESHOLD)) return;
    const { last, box, drag } = press;
    press.last = now;
    if (drag) {
      const change = drag(now);
      return change && store.edit(change, 'handle');
    }
    const other = [...presses.values()].find((another) => another !== press);
    const [x, y] = [
      (now[0] - last[0]) / box.width / presses.size,
      (last[1] - now[1]) / box.height / presses.size,
    ];
    if (x || y) controls.move({ kind: other || event.shiftKey || event.buttons > 1 ? 'pan' : 'orbit', x, y });
    if (other)
      controls.move({ kind: 'zoom', factor: (gap(now, other.last) || 1) / (gap(last, other.last) || 1) });
  });
}
