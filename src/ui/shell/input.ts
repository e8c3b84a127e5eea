import { commandFor, type Command } from '../../app/commands/command';
import type { Store } from '../../app/state/store';

/** Selects the fields whose text is not part of the project, and which keep their own undo. */
const OWN_UNDO = '.find-widget, .rename-box, .dialog, .rename, .own-text, [role="menu"]';

/** Listens for shortcuts and drags. It uses the capture phase, so that the project's undo replaces Monaco's. */
export function listenForInput(store: Store, commands: readonly Command[]): void {
  window.addEventListener('pointerdown', () => store.setDragging(true), true);
  for (const type of ['pointerup', 'pointercancel'])
    window.addEventListener(type, () => store.setDragging(false), true);
  const runShortcut = (event: KeyboardEvent): void => {
    const command = commandFor(event, commands);
    if (!command || (event.target instanceof Element && event.target.closest(OWN_UNDO))) return;
    event.preventDefault();
    if (event.target instanceof Element && event.target.closest('.monaco-editor')) event.stopPropagation();
    command.run();
  };
  window.addEventListener('keydown', runShortcut, true);
}
