import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { constantValue } from '../../expression/edit';
import { FLOAT } from '../../expression/value';
import { roundTo } from '../../math/scalar';
import './NumberField.css';

interface Props {
  label: string;
  value: number;
  /** How much one arrow key or one dragged pixel adds. */
  step?: number;
  className?: string;
  onChange: (value: number) => void;
}

export function formatNumber(value: number, decimals: number = 2): string {
  const size = Math.abs(value);
  if (size >= 1e6 || (size > 1e-12 && size < 0.005)) return value.toExponential(1);
  return roundTo(value, decimals).toFixed(size >= 1000 ? 0 : decimals);
}

/** A number that can be dragged, stepped with the arrow keys, or typed (as any constant, such as `PI / 4`). */
export function NumberField({ label, value, step = 0.01, className = '', onChange }: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  const drag = useRef<{ x: number; from: number; hasMoved: boolean }>(undefined);
  const isWhole = step === 1;
  const type = (text: string): void => {
    setDraft(text);
    const typed = constantValue(text.replace(/^(-?)0+(?=\d)/, '$1'));
    if (typed?.type === FLOAT) onChange(typed.data[0]);
  };
  const press = (event: KeyboardEvent<HTMLInputElement>): void => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (direction || event.key === 'Enter' || event.ctrlKey || event.metaKey) setDraft(undefined);
    if (!direction) return;
    event.preventDefault();
    onChange(roundTo(value + direction * step * (event.shiftKey ? 10 : 1), 10));
  };
  const grab = (event: PointerEvent<HTMLInputElement>): void => {
    if (document.activeElement === event.currentTarget || event.button !== 0) return;
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { x: event.clientX, from: value, hasMoved: false };
  };
  const move = ({ clientX }: PointerEvent): void => {
    if (!drag.current) return;
    const pixels = Math.round(clientX - drag.current.x);
    drag.current.hasMoved ||= Math.abs(pixels) > 2;
    if (drag.current.hasMoved)
      onChange(
        roundTo(
          drag.current.from +
            (isWhole && Math.abs(drag.current.from) < 50 ? Math.round(pixels / 8) : pixels * step),
          10,
        ),
      );
  };
  const release = ({ currentTarget }: PointerEvent<HTMLInputElement>): void => {
    if (drag.current?.hasMoved === false) {
      currentTarget.focus();
      currentTarget.select();
    }
    drag.current = undefined;
  };
  return (
    <input
      className={`number ${Math.abs(value) < 1e-12 ? 'zero' : ''} ${className}`}
      role="spinbutton"
      aria-label={label}
      aria-valuenow={value}
      title={String(value)}
      value={
        draft ?? formatNumber(value, isWhole && Number.isInteger(roundTo(value, 1)) ? 0 : step >= 0.5 ? 1 : 2)
      }
      onChange={({ target }) => type(target.value)}
      onBlur={() => setDraft(undefined)}
      onKeyDown={press}
      onPointerDown={grab}
      onPointerMove={move}
      onPointerUp={release}
      onPointerCancel={() => (drag.current = undefined)}
    />
  );
}

interface SliderProps extends Props {
  min: number;
  max: number;
}

export function Slider({ min: ownMin, max: ownMax, ...field }: SliderProps): ReactNode {
  // A range that follows the value must hold still during a drag, or the thumb would jump from under the pointer.
  const [held, setHeld] = useState<[number, number]>();
  const [min, max] = held ?? [ownMin, ownMax];
  const { label, value, onChange } = field;
  const step = field.step ?? 10 ** Math.floor(Math.log10((max - min || 1) / 100));
  return (
    <>
      <input
        type="range"
        onPointerDown={() => setHeld([min, max])}
        onPointerUp={() => setHeld(undefined)}
        onPointerCancel={() => setHeld(undefined)}
        aria-label={label}
        min={min}
        max={max}
        step={step}
        value={value}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <NumberField {...field} label={`${label} value`} step={step} />
    </>
  );
}

export function SliderRow(props: SliderProps): ReactNode {
  return (
    <div className="row inline-value">
      <span className="name">{props.label}</span>
      <Slider {...props} />
    </div>
  );
}
