import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Check, ChevronDown, Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import './Menu.css';

export interface MenuItem {
  label: string;
  detail?: string;
  /** When this is defined, the item is a checkbox. */
  isChecked?: boolean;
  /** True for an item that moves the focus itself. Such an item runs after the menu has closed. */
  takesFocus?: boolean;
  run: () => unknown;
}

type Items = readonly MenuItem[];

interface Props {
  text: string;
  label?: string;
  /** The button shows this in place of `text`, which then becomes its accessible name and tooltip. */
  icon?: ReactNode;
  className?: string;
  /** A heading above the items. */
  heading?: string;
  /** The items, or a function that returns them. The function is called only while the menu is open. */
  items: Items | (() => Items);
}

function ItemList({ items, choose }: Pick<Props, 'items'> & { choose: (item: MenuItem) => void }): ReactNode {
  return (typeof items === 'function' ? items() : items).map((item, index) =>
    item.isChecked === undefined ? (
      <Dropdown.Item key={index} className="menu-item" onSelect={() => choose(item)}>
        {item.label} {item.detail && <small>{item.detail}</small>}
      </Dropdown.Item>
    ) : (
      <Dropdown.CheckboxItem
        key={index}
        className="menu-item"
        checked={item.isChecked}
        onSelect={() => choose(item)}
      >
        {item.label} <Check size={13} visibility={item.isChecked ? 'visible' : 'hidden'} />
      </Dropdown.CheckboxItem>
    ),
  );
}

export function Menu({ text, label, icon, className = 'pill', heading, items }: Props): ReactNode {
  const [waiting, setWaiting] = useState<MenuItem>();
  const closed = (event: Event): void => {
    if (waiting) event.preventDefault();
    waiting?.run();
    setWaiting(undefined);
  };
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger
        className={className}
        aria-label={icon ? text : label && `${label}: ${text}`}
        title={icon ? text : undefined}
      >
        {icon ?? (
          <>
            <span>{text}</span> <ChevronDown size={12} />
          </>
        )}
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content
          className="menu"
          sideOffset={4}
          collisionPadding={8}
          align="start"
          onCloseAutoFocus={closed}
        >
          {heading && <Dropdown.Label className="menu-heading">{heading}</Dropdown.Label>}
          <ItemList items={items} choose={(item) => (item.takesFocus ? setWaiting(item) : void item.run())} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

/** A menu whose button shows three dots. `text` is the button's accessible name. */
export function MoreMenu(menu: Pick<Props, 'text' | 'items'>): ReactNode {
  return <Menu className="quiet icon" icon={<Ellipsis size={15} />} {...menu} />;
}

/** A labelled row with a menu. */
export function MenuRow({ label, ...menu }: Props & { label: string }): ReactNode {
  return (
    <div className="row">
      <span className="name">{label}</span>
      <Menu label={label} {...menu} />
    </div>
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
  return (
    <MenuRow
      label={label}
      text={value}
      items={options.map((option) => ({ label: option, run: (): void => onChange(option) }))}
    />
  );
}
