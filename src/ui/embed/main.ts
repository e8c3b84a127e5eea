import { listenToParent, showEmbedded } from '../../app/api/embed-api';
import { createViewer, type Viewer } from '../../app/assembly/viewer';
import { showPlainly } from '../../app/documents/opening';
import { blankProject } from '../../app/state/blank-project';
import { readFragment } from '../../course/fragment';
import { failure } from '../../project/outcome';
import { createOpenLink } from './open-link';
import { buildStage } from './stage';

async function followFragment(viewer: Viewer): Promise<void> {
  // With no URL fragment, the outer page is expected to send a project.
  const shown = location.hash
    ? await showEmbedded(viewer, await readFragment(location.hash.slice(1)))
    : failure('This embed has no project yet.');
  if (!shown.ok) showPlainly(viewer, { project: { ...blankProject(), scene: [] }, contents: new Map() });
  if (!shown.ok) viewer.store.notify(shown.message);
}

async function start(): Promise<void> {
  const asked = new URLSearchParams(location.search).get('show');
  const mode = asked === 'sliders' || asked === 'editor' ? asked : 'picture';
  const viewer = createViewer();
  const stage = buildStage(viewer, mode);
  const opened = followFragment(viewer);
  listenToParent({ ...viewer, keeper: stage.keeper }, opened);
  await opened;
  window.addEventListener('hashchange', () => void followFragment(viewer));
  stage.bar.append(...createOpenLink(viewer));
  viewer.frameLoop.start();
  if (mode === 'sliders') (await import('./show-sliders')).showSliders(viewer, stage.side);
  if (mode === 'editor') (await import('./Editor')).showEditor(viewer, stage.side);
}

void start();
