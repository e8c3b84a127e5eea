import { createRoot } from 'react-dom/client';
import { startChecks } from '../../app/checks';
import { resumeClass } from '../../app/class/notes';
import { ALL_COMMANDS } from '../../app/commands';
import { openFragment } from '../../app/documents';
import { startJudging } from '../../app/exercises';
import { addSpacesView } from '../../app/frame-loop';
import { startKeeping } from '../../app/keeping';
import { resumePresenting } from '../../app/presenting';
import { startProbes } from '../../app/probe-loop';
import { addEditingGuides } from '../../app/result-view';
import { scriptApi } from '../../app/script-api';
import { closeSpaces, drawSpaces } from '../../app/spaces-view';
import { editingGuides } from '../../guides/editing';
import { askSite } from '../../io/site';
import { App } from './App';
import { listenForImports } from './dropping';
import { listenForInput } from './input';
import { NoWebGl } from './NoWebGl';
import '@fontsource-variable/inter/index.css';
import '@fontsource-variable/jetbrains-mono/index.css';
import '../controls/controls.css';
import './shell.css';
import './presenting.css';
import '../notes/notes.css';
import '../exercise/exercise.css';
import '../course/course.css';
import '../editor/editor.css';
import '../picture/picture.css';
import '../picture/probes.css';
import '../scene/scene.css';
import '../spaces/spaces.css';

// All that comes after the first picture.

const root = (): ReturnType<typeof createRoot> =>
  createRoot(document.getElementById('root') ?? document.body);

export const explainNoWebGl = (): void => root().render(<NoWebGl />);

/** `isBare` says that the address named nothing, so that a folder which is being served takes its place. */
export async function startPanels(isBare: boolean): Promise<void> {
  resumePresenting();
  addEditingGuides(editingGuides);
  addSpacesView({ draw: drawSpaces, close: closeSpaces });
  startChecks();
  startProbes();
  startJudging();
  listenForInput(ALL_COMMANDS);
  listenForImports();
  root().render(<App />);
  if (isBare && (await askSite())?.folder) await openFragment('folder', 'replaceState');
  await resumeClass();
  window.clipspace = scriptApi;
  startKeeping();
}
