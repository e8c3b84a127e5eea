import * as Dialog from '@radix-ui/react-dialog';
import { useState, type ReactNode } from 'react';
import { Notices } from './Notices';
import './Modal.css';

export interface DialogProps {
  onClose: () => void;
}

interface Props extends DialogProps {
  title: string;
  /** Buttons that are shown before the Close button. */
  actions?: ReactNode;
  className?: string;
  closeLabel?: string;
  children: ReactNode;
}

/** In a name field, Escape cancels the renaming and must not close the dialog. */
function keepOpenWhileRenaming(event: KeyboardEvent): void {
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
  // The focus returns to the opener, unless an action in the dialog has moved it elsewhere.
  const restoreFocus = (): void =>
    void (document.activeElement === document.body && opener instanceof HTMLElement && opener.focus());
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Overlay className="overlay" />
      <Dialog.Content
        className={`dialog ${className}`}
        aria-describedby={undefined}
        onEscapeKeyDown={keepOpenWhileRenaming}
        onCloseAutoFocus={restoreFocus}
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
