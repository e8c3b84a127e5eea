import { createRoot } from 'react-dom/client';
import { createScriptApi } from '../../app/api/script-api';
import { resumeClass, startApp, type App } from '../../app/assembly/app';
import type { DocumentContext } from '../../app/documents/context';
import { startKeeping } from '../../app/documents/updates';
import { fetchSiteInfo } from '../../site/site';
import { mount } from '../state/context';
import { listenForFetchFailures } from '../state/fetch-failures';
import { listenForImports } from './dropping';
import { listenForInput } from './input';
import { Shell } from './Shell';
import '@fontsource-variable/inter/index.css';
import '@fontsource-variable/jetbrains-mono/index.css';
import '../theme/controls.css';
import '../theme/panels.css';

// Starts everything that loads after the first picture.

const root = (): HTMLElement => document.getElementById('root') ?? document.body;

export async function explainNoWebGl(app: DocumentContext): Promise<void> {
  const { NoWebGl } = await import('./NoWebGl');
  createRoot(root()).render(<NoWebGl app={app} />);
}

function showTheme({ store }: App['theme']): void {
  const show = (): void => void (document.documentElement.dataset.theme = store.getState().theme);
  store.subscribe(show);
  show();
}

/** `isBare` is true when the URL named no project. A folder that the server offers is then opened. */
export async function startPanels(app: App, isBare: boolean): Promise<void> {
  startApp(app);
  showTheme(app.theme);
  listenForFetchFailures(app.store);
  listenForInput(app.store, app.commands.all);
  listenForImports(app);
  mount(root(), app, app, <Shell />);
  if (isBare && (await fetchSiteInfo())?.folder) await app.documents.openFragment('folder', 'replaceState');
  await resumeClass(app);
  window.clipspace = createScriptApi(app);
  startKeeping(app);
}
