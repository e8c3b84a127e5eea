import * as Dialog from '@radix-ui/react-dialog';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  onClose: () => void;
  /** Buttons that stand before Close. */
  actions?: ReactNode;
  className?: string;
  closeLabel?: string;
  children: ReactNode;
}

export function Modal({
  title,
  onClose,
  actions,
  className = '',
  closeLabel = 'Close',
  children,
}: Props): ReactNode {
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Overlay className="overlay" />
      <Dialog.Content className={`dialog ${className}`} aria-describedby={undefined}>
        <Dialog.Title>{title}</Dialog.Title>
        {children}
        <div className="row actions">
          {actions}
          <Dialog.Close>{closeLabel}</Dialog.Close>
        </div>
      </Dialog.Content>
    </Dialog.Root>
  );
}
