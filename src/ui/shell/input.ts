import { commandFor, type Command } from '../../app/commands/command';
import type { Store } from '../../app/state/store';

/** Fields whose text is not the project's, and which keep their own undo. */
const OWN_UNDO = '.find-widget, .rename-box, .dialog, .rename, .own-text, [role="menu"]';

/** Listens before anything else does, so that Monaco's undo gives way to the project's. */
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
