import type { KeyboardEvent, ReactNode } from 'react';
import './NameField.css';

interface Props {
  name: string;
  /** Receives the new name. If it does not apply the name, the field shows the old one again. */
  onRename: (name: string) => void;
  /** Called when editing ends. With this callback, the field is for a single renaming and takes the focus. */
  onDone?: () => void;
}

/** A field for a name. The change is applied on Enter or on blur, not with each key. Escape cancels it. */
export function NameField({ name, onRename, onDone }: Props): ReactNode {
  const leave = (input: HTMLInputElement): void => {
    const typed = input.value.trim();
    input.value = name;
    if (typed !== name) onRename(typed);
    onDone?.();
  };
  const press = (event: KeyboardEvent<HTMLInputElement>): void => {
    event.stopPropagation();
    if (event.key === 'Escape') event.currentTarget.value = name;
    if (event.key === 'Escape' || event.key === 'Enter') event.currentTarget.blur();
  };
  return (
    <input
      key={name}
      className="name rename"
      aria-label={`Name of ${name}`}
      defaultValue={name}
      spellCheck={false}
      autoFocus={onDone !== undefined}
      onFocus={({ target }) => onDone && target.select()}
      onBlur={({ target }) => leave(target)}
      onKeyDown={press}
    />
  );
}
