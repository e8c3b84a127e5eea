import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { clamp, roundTo } from '../../math/scalar';
import type { Range } from '../../scene/uniform-hints';
import './Pad.css';

interface Props {
  label: string;
  /** These three lists each have x, then y. */
  values: readonly number[];
  ranges: readonly Range[];
  steps: readonly (number | undefined)[];
  onChange: (values: number[]) => void;
}

const KEYS: Readonly<Record<string, [axis: number, direction: number] | undefined>> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowDown: [1, -1],
  ArrowUp: [1, 1],
};

/** A square in which a point of two numbers is dragged, with y upward. */
export function Pad({ label, values, ranges: ownRanges, steps, onChange }: Props): ReactNode {
  // Ranges that follow the values hold still during a drag.
  const [held, setHeld] = useState<readonly Range[]>();
  const ranges = held ?? ownRanges;
  const stepOf = (axis: number): number =>
    steps[axis] ?? 10 ** Math.floor(Math.log10((ranges[axis].max - ranges[axis].min) / 100));
  const inRange = (axis: number, x: number): number =>
    clamp(roundTo(x, 10), ranges[axis].min, ranges[axis].max);
  const follow = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    const shares = [(clientX - left) / width, (bottom - clientY) / height];
    onChange(
      ranges.map(({ min, max }, axis) =>
        inRange(axis, stepOf(axis) * Math.round((min + shares[axis] * (max - min)) / stepOf(axis))),
      ),
    );
  };
  const grab = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setHeld(ranges);
    follow(event);
  };
  const press = (event: KeyboardEvent): void => {
    const [axis, direction = 0] = KEYS[event.key] ?? [];
    if (axis === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    onChange(
      values.with(axis, inRange(axis, values[axis] + direction * stepOf(axis) * (event.shiftKey ? 10 : 1))),
    );
  };
  const [x, y] = ranges.map(({ min, max }, axis) => 100 * clamp((values[axis] - min) / (max - min), 0, 1));
  const extent = ranges.map(({ min, max }, axis) => `${'xy'[axis]} from ${min} to ${max}`).join(', ');
  return (
    <span
      className="pad"
      role="group"
      tabIndex={0}
      aria-label={`${label} pad`}
      title={`Drag, or press the arrow keys: ${extent}`}
      onPointerDown={grab}
      onPointerMove={held && follow}
      onLostPointerCapture={() => setHeld(undefined)}
      onKeyDown={press}
    >
      <i style={{ left: `${x}%`, bottom: `${y}%` }} />
    </span>
  );
}
