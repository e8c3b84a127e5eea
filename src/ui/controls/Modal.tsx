import * as Dialog from '@radix-ui/react-dialog';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  onClose: () => void;
  /** Buttons that stand before Close. */
  actions?: ReactNode;
  isWide?: boolean;
  children: ReactNode;
}

export function Modal({ title, onClose, actions, isWide, children }: Props): ReactNode {
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Overlay className="overlay" />
      <Dialog.Content className={`dialog ${isWide ? 'wide' : ''}`} aria-describedby={undefined}>
        <Dialog.Title>{title}</Dialog.Title>
        {children}
        <div className="row actions">
          {actions}
          <Dialog.Close>Close</Dialog.Close>
        </div>
      </Dialog.Content>
    </Dialog.Root>
  );
}
