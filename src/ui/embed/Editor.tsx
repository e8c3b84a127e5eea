import { createApp } from '../../app/assembly/app';
import type { Viewer } from '../../app/assembly/viewer';
import { CodePanel } from '../editor/CodePanel';
import { Sliders } from '../inspector/Sliders';
import { listenForInput } from '../shell/input';
import { mount } from '../state/context';
import { listenForFetchFailures } from '../state/fetch-failures';
import '@fontsource-variable/jetbrains-mono/index.css';
import '../theme/panels.css';

export function showEditor(viewer: Viewer, host: HTMLElement): void {
  const app = createApp(viewer);
  const { store, commands } = app;
  app.checks.start();
  listenForFetchFailures(store);
  listenForInput(store, [commands.undo, commands.redo, commands.play, commands.resetTime]);
  mount(
    host,
    app,
    app,
    <>
      <CodePanel hasDialogs={false} />
      <Sliders />
    </>,
  );
}
