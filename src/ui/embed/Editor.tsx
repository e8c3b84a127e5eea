import { createRoot } from 'react-dom/client';
import { COMMANDS } from '../../app/actions/commands';
import { startChecks } from '../../app/inspecting/checks';
import { CodePanel } from '../editor/CodePanel';
import { Sliders } from '../inspector/Sliders';
import { listenForInput } from '../shell/input';
import '@fontsource-variable/jetbrains-mono/index.css';
import '../shell/shell.css';
import '../editor/editor.css';

export function showEditor(host: HTMLElement): void {
  startChecks();
  listenForInput([COMMANDS.undo, COMMANDS.redo, COMMANDS.play, COMMANDS.resetTime]);
  createRoot(host).render(
    <>
      <CodePanel hasDialogs={false} />
      <Sliders />
    </>,
  );
}
