import '@fontsource-variable/inter/index.css';
import '@fontsource-variable/jetbrains-mono/index.css';
import { createRoot } from 'react-dom/client';
import { startChecks } from '../app/checks';
import { openStartingProject } from '../app/documents';
import { startJudging } from '../app/exercises';
import { startFrameLoop } from '../app/frame-loop';
import { startProbes } from '../app/probe-loop';
import { scriptApi } from '../app/script-api';
import { resultSurface } from '../app/surface';
import { App } from './shell/App';
import { listenForImports } from './shell/dropping';
import { listenForInput } from './shell/input';
import { NoWebGl } from './shell/NoWebGl';
import './theme.css';
import './controls/controls.css';
import './shell/shell.css';
import './notes/notes.css';
import './exercise/exercise.css';
import './course/course.css';
import './editor/editor.css';
import './picture/picture.css';
import './picture/probes.css';
import './scene/scene.css';
import './spaces/spaces.css';

async function start(): Promise<void> {
  const root = createRoot(document.getElementById('root') ?? document.body);
  if (!resultSurface.open()) return root.render(<NoWebGl />);
  await openStartingProject();
  startFrameLoop();
  startChecks();
  startProbes();
  startJudging();
  listenForInput();
  listenForImports();
  root.render(<App />);
  window.clipspace = scriptApi;
}

void start();
