import { applyCameraMove } from '../../app/camera-control';
import { COMMANDS } from '../../app/commands';
import { setMouse } from '../../app/frame-loop';

const KEY_STEP = 0.03;
const KEY_ZOOM: Readonly<Record<string, number | undefined>> = { '+': 1.1, '=': 1.1, '-': 1 / 1.1 };
const ARROWS: Readonly<Record<string, number[] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function pressKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [arrow, factor] = [ARROWS[event.key], KEY_ZOOM[event.key]];
  if (arrow)
    applyCameraMove({
      kind: event.shiftKey ? 'pan' : 'orbit',
      x: arrow[0] * KEY_STEP,
      y: arrow[1] * KEY_STEP,
    });
  else if (factor) applyCameraMove({ kind: 'zoom', factor });
  else if (event.key === ' ') COMMANDS.play.run();
  else return;
  event.preventDefault();
}

/** One pointer orbits, or pans with Shift or another button. Two pan and pinch. The wheel zooms. */
export function listenForGestures(element: HTMLElement, signal: AbortSignal): void {
  const pointers = new Map<number, PointerEvent>();
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ): void => element.addEventListener(type, listener, { signal, passive: false });
  on('keydown', pressKey);
  on('contextmenu', (event) => event.preventDefault());
  on('lostpointercapture', ({ pointerId }) => pointers.delete(pointerId));
  on('pointerdown', (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  on('wheel', (event) => {
    event.preventDefault();
    applyCameraMove({ kind: 'zoom', factor: Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015)) });
  });
  on('pointermove', (event) => {
    const { left, bottom, width, height } = element.getBoundingClientRect();
    setMouse((event.clientX - left) / width, (bottom - event.clientY) / height);
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    const x = (event.clientX - last.clientX) / width / pointers.size;
    const y = (last.clientY - event.clientY) / height / pointers.size;
    if (x || y)
      applyCameraMove({ kind: other || event.shiftKey || event.buttons > 1 ? 'pan' : 'orbit', x, y });
    if (!other) return;
    const gap = ({ clientX, clientY }: PointerEvent): number =>
      Math.hypot(clientX - other.clientX, clientY - other.clientY) || 1;
    applyCameraMove({ kind: 'zoom', factor: gap(event) / gap(last) });
  });
}
