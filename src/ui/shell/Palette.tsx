import { Command } from 'cmdk';
import type { ReactNode } from 'react';
import { ALL_COMMANDS } from '../../app/actions/commands';
import { Modal, type DialogProps } from '../controls/Modal';

export default function Palette({ onClose: close }: DialogProps): ReactNode {
  return (
    <Modal title="Commands" onClose={close}>
      <Command label="Commands">
        <Command.Input placeholder="Type a command" />
        <Command.List>
          <Command.Empty>No command matches. Try another word.</Command.Empty>
          {ALL_COMMANDS.map(({ label, shortcuts, run }) => (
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
