import { Command } from 'cmdk';
import type { ReactNode } from 'react';
import { Modal, type DialogProps } from '../controls/Modal';
import { useApp } from '../state/context';
import '../controls/Menu.css';
import './Palette.css';

export default function Palette({ onClose: close }: DialogProps): ReactNode {
  const { commands } = useApp();
  return (
    <Modal title="Commands" onClose={close}>
      <Command label="Commands">
        <Command.Input placeholder="Type a command" />
        <Command.List>
          <Command.Empty>No command matches. Try another word.</Command.Empty>
          {commands.all.map(({ label, shortcuts, run }) => (
            <Command.Item
              key={label}
              className="menu-item"
              onSelect={() => {
                close();
                void run();
              }}
            >
              {label} <small>{shortcuts?.[0]}</small>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
    </Modal>
  );
}
