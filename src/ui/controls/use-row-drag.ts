import { useState, type PointerEvent } from 'react';
import './use-row-drag.css';

/** The row under the pointer, and how far down it the pointer is, from 0 to 1. */
export interface RowPosition {
  row: number;
  fraction: number;
}

interface RowDrag {
  /** The current drag, if there is one. `over` is undefined while the pointer is outside the list. */
  dragging: { from: number; over: RowPosition | undefined } | undefined;
  /** Starts a drag. Call it from the `onPointerDown` of a row's grip. */
  grab(event: PointerEvent, from: number): void;
}

/** A press that moves less than this many pixels is a click. */
const DRAG_THRESHOLD = 5;
/** The list scrolls while the pointer is within this many pixels of its top or bottom. */
const SCROLL_MARGIN = 18;

function rowPositionAt(list: Element, x: number, y: number): RowPosition | undefined {
  const rows = [...list.querySelectorAll<HTMLElement>('[data-row]')];
  const { left, right, top, bottom } = list.getBoundingClientRect();
  const row = rows.find((other) => y < other.getBoundingClientRect().bottom) ?? rows.at(-1);
  if (
    !row ||
    x < left - SCROLL_MARGIN ||
    x > right + SCROLL_MARGIN ||
    y < top - 2 * SCROLL_MARGIN ||
    y > bottom + 2 * SCROLL_MARGIN
  )
    return undefined;
  const box = row.getBoundingClientRect();
  return { row: Number(row.dataset.row), fraction: (y - box.top) / box.height };
}

/**
 * Drags rows by mouse, pen or touch. Each row has its index in `data-row`, inside an element with `data-rows`.
 * Below the last row, `fraction` is greater than 1. Escape cancels the drag.
 */
export function useRowDrag(drop: (from: number, at: RowPosition) => void): RowDrag {
  const [dragging, setDragging] = useState<RowDrag['dragging']>();
  const grab = (press: PointerEvent, from: number): void => {
    const list = press.currentTarget.closest('[data-rows]');
    if (!list || press.button !== 0) return;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    let over: RowPosition | undefined;
    let hasMoved = false;
    const end = (): void => {
      listening.abort();
      setDragging(undefined);
    };
    const move = ({ clientX: x, clientY: y }: MouseEvent): void => {
      hasMoved ||= Math.hypot(x - press.clientX, y - press.clientY) > DRAG_THRESHOLD;
      if (!hasMoved) return;
      const scroller = list.scrollHeight > list.clientHeight ? list : (list.closest('.scroll') ?? list);
      const { top, bottom } = scroller.getBoundingClientRect();
      scroller.scrollTop +=
        SCROLL_MARGIN * (Number(y > bottom - SCROLL_MARGIN) - Number(y < top + SCROLL_MARGIN));
      over = rowPositionAt(list, x, y);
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
