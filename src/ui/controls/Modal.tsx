import * as Dialog from '@radix-ui/react-dialog';
import { useState, type ReactNode } from 'react';
import { Notices } from './Notices';
import './Modal.css';

export interface DialogProps {
  onClose: () => void;
}

interface Props extends DialogProps {
  title: string;
  /** Buttons that stand before Close. */
  actions?: ReactNode;
  className?: string;
  closeLabel?: string;
  children: ReactNode;
}

/** Escape in a name gives up the renaming, and not the dialog. */
function keepForField(event: KeyboardEvent): void {
  if (event.target instanceof Element && event.target.matches('.rename')) event.preventDefault();
}

export function Modal({
  title,
  onClose,
  actions,
  className = '',
  closeLabel = 'Close',
  children,
}: Props): ReactNode {
  const [opener] = useState(() => document.activeElement);
  // Unless what was chosen in the dialog has put the focus somewhere.
  const giveFocusBack = (): void =>
    void (document.activeElement === document.body && opener instanceof HTMLElement && opener.focus());
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Overlay className="overlay" />
      <Dialog.Content
        className={`dialog ${className}`}
        aria-describedby={undefined}
        onEscapeKeyDown={keepForField}
        onCloseAutoFocus={giveFocusBack}
      >
        <Dialog.Title>{title}</Dialog.Title>
        {children}
        <Notices isInDialog />
        <div className="row actions">
          {actions}
          <Dialog.Close>{closeLabel}</Dialog.Close>
        </div>
      </Dialog.Content>
    </Dialog.Root>
  );
}
