import { useRef, type DOMAttributes } from 'react';
import { literalsOf, replaceLiteral, type Literal } from '../../expression/edit';
import { roundTo } from '../../math/scalar';

const PER_PIXEL = 0.01;

/** Lets the numbers in an expression be dragged while its field has no focus. A plain click starts typing. */
export function useScrubbing(
  text: string,
  onChange: (text: string) => void,
): DOMAttributes<HTMLTextAreaElement> {
  const drag = useRef<{ x: number; text: string; literal: Literal; hasMoved: boolean }>(undefined);
  return {
    onPointerDown(event) {
      const { currentTarget: field, clientX: x, clientY: y } = event;
      if (document.activeElement === field || event.pointerType === 'touch' || event.button !== 0) return;
      // The coloured copy under the text area has an element for each number, which gives its position.
      const shown = [...(field.parentElement?.querySelectorAll('[data-token="number"]') ?? [])];
      const boxes = shown.map((number) => number.getBoundingClientRect());
      const index = boxes.findIndex(
        ({ left, right, top, bottom }) => left <= x && x <= right && top <= y && y <= bottom,
      );
      const literals = literalsOf(text);
      if (index < 0 || literals.length !== shown.length) return;
      event.preventDefault();
      field.setPointerCapture(event.pointerId);
      drag.current = { x, text, literal: literals[index], hasMoved: false };
    },
    onPointerMove({ clientX }) {
      if (!drag.current) return;
      const { x, text: before, literal } = drag.current;
      drag.current.hasMoved ||= Math.abs(clientX - x) > 2;
      const isDegrees = /radians\(\s*$/.test(before.slice(0, literal.start));
      const step = isDegrees || Math.abs(literal.value) >= 10 ? 1 : PER_PIXEL;
      if (drag.current.hasMoved)
        onChange(replaceLiteral(before, literal, roundTo(literal.value + Math.round(clientX - x) * step, 6)));
    },
    onPointerUp({ currentTarget: field }) {
      if (drag.current?.hasMoved === false) {
        field.focus();
        field.setSelectionRange(drag.current.literal.start, drag.current.literal.end);
      }
      drag.current = undefined;
    },
  };
}
