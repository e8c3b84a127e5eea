import { RotateCcw } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import { Menu, type MenuItem } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import './StateRows.css';

/** One field of a state, as its row shows and edits it. */
export interface Setting<T> {
  label: string;
  /** The value in effect. */
  value: T;
  isInherited: boolean;
  set: (value: T) => void;
  /** Removes the owner's own value. Undefined where there is none to remove. */
  reset: (() => void) | undefined;
}

export function SettingRow<T>({
  label,
  isInherited,
  reset,
  checkboxId,
  children,
}: Setting<T> & { checkboxId?: string; children: ReactNode }): ReactNode {
  return (
    <div
      className={`row state-row ${isInherited ? 'inherited' : ''}`}
      title={isInherited ? 'Inherited' : undefined}
    >
      {checkboxId ? (
        <label className="name" htmlFor={checkboxId}>
          {label}
        </label>
      ) : (
        <span className="name">{label}</span>
      )}
      {reset && <IconButton label={`Reset ${label.toLowerCase()}`} icon={RotateCcw} run={reset} />}
      {children}
    </div>
  );
}

/** An inherited value is in brackets, as a node's inherited program is. */
export function MenuSetting<T>({
  text,
  items,
  ...setting
}: Setting<T> & { text: string; items: MenuItem[] }): ReactNode {
  return (
    <SettingRow {...setting}>
      <Menu label={setting.label} text={setting.isInherited ? `(${text})` : text} items={items} />
    </SettingRow>
  );
}

export function WordSetting<T extends string>({
  options,
  ...setting
}: Setting<T> & { options: readonly T[] }): ReactNode {
  const items = options.map((option) => ({ label: option, run: (): void => setting.set(option) }));
  return <MenuSetting {...setting} text={setting.value} items={items} />;
}

export function SwitchSetting(setting: Setting<boolean>): ReactNode {
  const { value, set } = setting;
  const id = useId();
  return (
    <SettingRow {...setting} checkboxId={id}>
      <input type="checkbox" id={id} checked={value} onChange={({ target }) => set(target.checked)} />
    </SettingRow>
  );
}

export function NumbersSetting({
  names,
  step,
  ...setting
}: Setting<number[]> & { names: readonly string[]; step?: number }): ReactNode {
  const { label, value, set } = setting;
  return (
    <SettingRow {...setting}>
      {names.map((name, i) => (
        <NumberField
          key={name}
          label={`${label} ${name}`}
          step={step}
          value={value[i]}
          onChange={(x) => Number.isFinite(x) && set(value.with(i, x))}
        />
      ))}
    </SettingRow>
  );
}

/** Rows that are folded away, unless they are in use when they first show. */
export function Fold({
  title,
  isUsed,
  children,
}: {
  title: string;
  isUsed: boolean;
  children: ReactNode;
}): ReactNode {
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? isUsed;
  return (
    <details
      className="state-fold"
      open={isOpen}
      onToggle={({ currentTarget }) => setChosen(currentTarget.open)}
    >
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}
