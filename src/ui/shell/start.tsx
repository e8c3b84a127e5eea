import { createRoot } from 'react-dom/client';
import { ALL_COMMANDS } from '../../app/actions/commands';
import { scriptApi } from '../../app/api/script-api';
import { resumeClass } from '../../app/class/notes';
import { openFragment } from '../../app/documents/documents';
import { startKeeping } from '../../app/documents/keeping';
import { addSpacesView } from '../../app/drawing/frame-loop';
import { addEditingGuides } from '../../app/drawing/result-view';
import { closeSpaces, drawSpaces } from '../../app/drawing/spaces-view';
import { startChecks } from '../../app/inspecting/checks';
import { startProbes } from '../../app/inspecting/probe-loop';
import { startJudging } from '../../app/teaching/exercises';
import { resumePresenting } from '../../app/teaching/presenting';
import { editingGuides } from '../../guides/editing';
import { askSite } from '../../site/site';
import { App } from './App';
import { listenForImports } from './dropping';
import { listenForInput } from './input';
import { NoWebGl } from './NoWebGl';
import '@fontsource-variable/inter/index.css';
import '@fontsource-variable/jetbrains-mono/index.css';
import '../controls/controls.css';
import '../controls/cards.css';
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
