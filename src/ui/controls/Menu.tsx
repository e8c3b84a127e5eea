import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';

export interface MenuItem {
  label: string;
  detail?: string;
  run: () => unknown;
}

interface Props {
  text: string;
  label?: string;
  className?: string;
  items: readonly MenuItem[];
  onOpen?: () => void;
}

export function Menu({ text, label, className = 'pill', items, onOpen }: Props): ReactNode {
  return (
    <Dropdown.Root modal={false} onOpenChange={(isOpen) => isOpen && onOpen?.()}>
      <Dropdown.Trigger className={className} aria-label={label && `${label}: ${text}`}>
        {text} <ChevronDown size={12} />
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" sideOffset={4} collisionPadding={8} align="start">
          {items.map((item, index) => (
            <Dropdown.Item key={index} className="menu-item" onSelect={() => void item.run()}>
              {item.label} {item.detail && <small>{item.detail}</small>}
            </Dropdown.Item>
          ))}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: string;
  options: readonly T[];
  onChange: (value: T) => void;
}

/** A labelled row that picks one of a few words. */
export function Choice<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): ReactNode {
  const items = options.map((option) => ({ label: option, run: (): void => onChange(option) }));
  return (
    <div className="row">
      <span className="name">{label}</span>
      <Menu label={label} text={value} items={items} />
    </div>
  );
}
