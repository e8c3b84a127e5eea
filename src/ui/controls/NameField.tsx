import type { KeyboardEvent, ReactNode } from 'react';
import './NameField.css';

interface Props {
  name: string;
  /** It may refuse the name, and then the old one comes back. */
  onRename: (name: string) => void;
  /** Makes it a field that is open for one renaming, and that takes the focus. */
  onDone?: () => void;
}

/** A name that changes on Enter or on leaving it, and not with each key. Escape gives up. */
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
