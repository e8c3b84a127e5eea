import { listenToParent, showEmbedded } from '../../app/api/embed-api';
import { showPlainly } from '../../app/documents/opening';
import { startFrameLoop } from '../../app/drawing/frame-loop';
import { blankProject, notify, store } from '../../app/state/store';
import { linkToCurrent, linkWith } from '../../app/transfer/sharing';
import { readFragment } from '../../course/fragment';
import { failure } from '../../project/outcome';
import { buildStage, element } from './stage';

/** After an edit. Milliseconds. */
const PAUSE = 200;

/** Leads to the project as the visitor has left it. */
function openLink(): HTMLElement {
  const link = element('a', {
    textContent: 'Open in Clipspace',
    target: '_blank',
    rel: 'noopener',
    href: linkWith(location.hash.slice(1)),
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = async (): Promise<void> => {
    const made = await linkToCurrent();
    link.hidden = !made.ok;
    if (made.ok) link.href = made.value;
  };
  store.subscribe(({ history }, before) => {
    if (history.present === before.history.present) return;
    clearTimeout(timer);
    timer = setTimeout(() => void update(), PAUSE);
  });
  return link;
}

async function followFragment(): Promise<void> {
  // With none, the page around it is going to send a project.
  const shown = location.hash
    ? await showEmbedded(await readFragment(location.hash.slice(1)))
    : failure('This embed has no project yet.');
  if (!shown.ok) showPlainly({ project: { ...blankProject(), scene: [] }, contents: new Map() });
  if (!shown.ok) notify(shown.message);
}

async function start(): Promise<void> {
  const asked = new URLSearchParams(location.search).get('show');
  const mode = asked === 'sliders' || asked === 'editor' ? asked : 'picture';
  const stage = buildStage(mode);
  if (!stage) return;
  const opened = followFragment();
  listenToParent(opened);
  await opened;
  window.addEventListener('hashchange', () => void followFragment());
  stage.bar.append(openLink());
  startFrameLoop();
  if (mode === 'sliders') (await import('./show-sliders')).showSliders(stage.side);
  if (mode === 'editor') (await import('./Editor')).showEditor(stage.side);
}

void start();
