import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './buttons.css';

export function IconButton({
  label,
  icon: Icon,
  run,
  disabled,
  tabIndex,
  isPressed,
}: {
  label: string;
  icon: LucideIcon;
  run: () => unknown;
  disabled?: boolean;
  tabIndex?: number;
  /** For a button that switches something on and off. */
  isPressed?: boolean;
}): ReactNode {
  return (
    <button
      className="quiet icon"
      aria-label={label}
      aria-pressed={isPressed}
      title={label}
      onClick={() => void run()}
      disabled={disabled}
      tabIndex={tabIndex}
    >
      <Icon size={15} />
    </button>
  );
}

export function CheckRow({
  label,
  hint,
  checked,
  onChange,
}: {
  label: string;
  hint?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactNode {
  return (
    <label className="row" title={hint}>
      <span className="name">{label}</span>
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
    </label>
  );
}

interface SegmentedProps<T extends string> {
  label: string;
  value: T | undefined;
  /** The choices in order, with their labels. */
  options: Readonly<Record<T, string>>;
  /** Icons to show in place of the labels. */
  icons?: Readonly<Record<T, LucideIcon>>;
  onChange: (value: T) => void;
}

/** A segmented control: a few buttons side by side, of which one is chosen. */
export function Segmented<T extends string>({
  label,
  value,
  options,
  icons,
  onChange,
}: SegmentedProps<T>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {(Object.keys(options) as T[]).map((option) => {
        const Icon: LucideIcon | undefined = icons?.[option];
        const name = Icon && options[option];
        return (
          <button
            key={option}
            aria-pressed={option === value}
            aria-label={name}
            title={name}
            onClick={() => onChange(option)}
          >
            {Icon ? <Icon size={15} /> : options[option]}
          </button>
        );
      })}
    </div>
  );
}

/** A labelled row with a segmented control. */
export function SegmentedRow<T extends string>(props: SegmentedProps<T>): ReactNode {
  return (
    <div className="row">
      <span className="name">{props.label}</span>
      <Segmented {...props} />
    </div>
  );
}
