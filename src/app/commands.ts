import { copyText } from '../io/clipboard';
import { PRESETS } from '../io/presets';
import { setShader } from '../project/edits';
import { setPlaying, setTime, stepTime } from './clock';
import { linkToCurrent, openAsNew, openPreset } from './documents';
import { edit, travel } from './editing';
import { blankProject, notify, store } from './store';

export interface Command {
  label: string;
  /** Modifiers and a key. Ctrl stands for Command too. */
  shortcuts?: string[];
  run: () => unknown;
}

async function share(): Promise<void> {
  const link = await linkToCurrent();
  if (link.ok) store.setState({ sharedLink: { url: link.value, isCopied: await copyText(link.value) } });
  else notify(link.message);
}

export const COMMANDS = {
  undo: { label: 'Undo', shortcuts: ['Ctrl+Z'], run: (): void => travel('undo') },
  redo: { label: 'Redo', shortcuts: ['Ctrl+Shift+Z', 'Ctrl+Y'], run: (): void => travel('redo') },
  palette: {
    label: 'Commands',
    shortcuts: ['Alt+K'],
    run: (): void => store.setState({ paletteOpen: true }),
  },
  share: { label: 'Share', run: share },
  newProject: { label: 'New project', run: (): unknown => openAsNew(blankProject()) },
  play: {
    label: 'Play or pause',
    shortcuts: ['Alt+P'],
    run: (): void => setPlaying(!store.getState().playing),
  },
  stepBack: { label: 'Step one frame back', run: (): void => stepTime(-1) },
  stepForward: { label: 'Step one frame forward', run: (): void => stepTime(1) },
  resetTime: { label: 'Reset time', shortcuts: ['Alt+R'], run: (): void => setTime(0) },
  memoryOrder: {
    label: 'Switch matrices between paper and memory order',
    run: (): void => store.setState(({ memoryOrder }) => ({ memoryOrder: !memoryOrder })),
  },
  defaultVertex: {
    label: 'Use the default vertex shader',
    run: (): void => edit(setShader(store.getState().program, 'vertex', undefined)),
  },
} satisfies Record<string, Command>;

export const ALL_COMMANDS: readonly Command[] = [
  ...Object.values(COMMANDS),
  ...PRESETS.map(({ id, title }) => ({ label: `Open preset: ${title}`, run: (): unknown => openPreset(id) })),
];

export function commandFor({
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
  key,
  code,
}: KeyboardEvent): Command | undefined {
  // With Alt, or on a keyboard with no Latin letters, only the key's position tells the letter.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  const pressed = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', letter]
    .filter(Boolean)
    .join('+');
  return ALL_COMMANDS.find(({ shortcuts }) => shortcuts?.includes(pressed));
}
