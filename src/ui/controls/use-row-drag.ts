import { useState, type PointerEvent } from 'react';
import './use-row-drag.css';

/** The row under the pointer, and how far down it the pointer is, from 0 to 1. */
export interface RowSpot {
  row: number;
  share: number;
}

interface RowDrag {
  /** Set while a row is dragged. `over` is undefined while the pointer is off the list. */
  dragging: { from: number; over: RowSpot | undefined } | undefined;
  /** For the `onPointerDown` of a row's grip. */
  grab(event: PointerEvent, from: number): void;
}

/** A press that moves less than this is a click. Pixels. */
const THRESHOLD = 5;
/** Within this of the list's top or bottom, it scrolls. Pixels. */
const EDGE = 18;

function spotAt(list: Element, x: number, y: number): RowSpot | undefined {
  const rows = [...list.querySelectorAll<HTMLElement>('[data-row]')];
  const { left, right, top, bottom } = list.getBoundingClientRect();
  const row = rows.find((other) => y < other.getBoundingClientRect().bottom) ?? rows.at(-1);
  if (!row || x < left - EDGE || x > right + EDGE || y < top - 2 * EDGE || y > bottom + 2 * EDGE)
    return undefined;
  const box = row.getBoundingClientRect();
  return { row: Number(row.dataset.row), share: (y - box.top) / box.height };
}

/**
 * Drags rows by mouse, pen or touch. Each row has its index in `data-row`, inside an element with `data-rows`.
 * The share is above 1 below the last row. Escape gives up.
 */
export function useRowDrag(drop: (from: number, at: RowSpot) => void): RowDrag {
  const [dragging, setDragging] = useState<RowDrag['dragging']>();
  const grab = (press: PointerEvent, from: number): void => {
    const list = press.currentTarget.closest('[data-rows]');
    if (!list || press.button !== 0) return;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    let over: RowSpot | undefined;
    let hasMoved = false;
    const end = (): void => {
      listening.abort();
      setDragging(undefined);
    };
    const move = ({ clientX: x, clientY: y }: MouseEvent): void => {
      hasMoved ||= Math.hypot(x - press.clientX, y - press.clientY) > THRESHOLD;
      if (!hasMoved) return;
      const scroller = list.scrollHeight > list.clientHeight ? list : (list.closest('.scroll') ?? list);
      const { top, bottom } = scroller.getBoundingClientRect();
      scroller.scrollTop += EDGE * (Number(y > bottom - EDGE) - Number(y < top + EDGE));
      over = spotAt(list, x, y);
      setDragging({ from, over });
    };
    const release = (): void => {
      end();
      if (over) drop(from, over);
    };
    window.addEventListener('pointermove', move, options);
    window.addEventListener('pointerup', release, options);
    window.addEventListener('pointercancel', end, options);
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && end(), options);
  };
  return { dragging, grab };
}
