import type { App } from '../../app/assembly/app';
import { weakMemo } from '../../base/weak-memo';
import type { PanelUpdates } from '../state/panel-updates';
import { attachEditor } from './attach-editor';
import { SwatchStyles } from './literal-handles';
import { registerQuickFixes } from './markers';
import { setUpMonaco } from './monaco';
import { registerProviders } from './providers';
import type { Where } from './texts';

/** Puts an editor into `host`, and returns a function that removes it. */
export type AttachEditor = (host: HTMLElement, where: Where, updates: PanelUpdates) => () => void;

/**
 * Registers GLSL with Monaco, and connects the language features to an app. Registrations apply to the whole
 * page, so this runs once for each app.
 */
export const editorsOf: (app: App) => AttachEditor = weakMemo((app: App): AttachEditor => {
  const swatches = new SwatchStyles();
  setUpMonaco();
  registerProviders(app);
  registerQuickFixes(app);
  return (host, where, updates) => attachEditor({ app, updates, swatches }, host, where);
});
