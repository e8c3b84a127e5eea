import type { CommandContext } from './context';

/** Something that the user can ask for by its label, from a button, the palette or a shortcut. */
export interface CommandDefinition {
  label: string;
  /** Modifiers and a key. Ctrl stands for Command too. */
  shortcuts?: string[];
  /** The shortcuts mean something else, or nothing, unless this returns true. */
  when?: (app: CommandContext, event: KeyboardEvent) => boolean;
  run: (app: CommandContext) => unknown;
}

/** A command of one app. */
export interface Command extends Pick<CommandDefinition, 'label' | 'shortcuts'> {
  when: (event: KeyboardEvent) => boolean;
  run: () => void;
}

export function bindCommand(
  app: CommandContext,
  { label, shortcuts, when, run }: CommandDefinition,
): Command {
  return { label, shortcuts, when: (event) => when?.(app, event) ?? true, run: () => void run(app) };
}

export function commandFor(event: KeyboardEvent, commands: readonly Command[]): Command | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
  // With Alt, or on a keyboard with no Latin letters, only the key's position tells the letter.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  const pressed = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', letter]
    .filter(Boolean)
    .join('+');
  return commands.find(({ shortcuts, when }) => shortcuts?.includes(pressed) && when(event));
}
