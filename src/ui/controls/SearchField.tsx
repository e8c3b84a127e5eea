import type { KeyboardEvent, ReactNode } from 'react';

interface Props {
  label: string;
  placeholder: string;
  query: string;
  onChange: (query: string) => void;
  onEnter?: () => void;
}

export function SearchField({ label, placeholder, query, onChange, onEnter }: Props): ReactNode {
  const press = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    // Otherwise Enter would also press the element that gets the focus when the dialog closes.
    event.preventDefault();
    onEnter?.();
  };
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={placeholder}
      value={query}
      onChange={({ target }) => onChange(target.value)}
      onKeyDown={press}
    />
  );
}
