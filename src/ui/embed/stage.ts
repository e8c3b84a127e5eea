import type { Viewer } from '../../app/assembly/viewer';
import { ContextKeeper, NO_WEBGL, type Stoppage } from '../../app/drawing/context-keeper';
import type { AppState } from '../../app/state/app-state';
import { limitFindings } from '../../explain/limit-findings';
import type { EmbedMode } from '../../export/markup';
import type { Project } from '../../project/types';
import { showDeviceBadges } from '../viewport/device-badges';
import { element } from '../viewport/element';
import { listenForGestures } from '../viewport/gestures';
import { viewingControls } from '../viewport/viewing-controls';
import '../theme/theme.css';
import '../theme/controls.css';
import '../viewport/Viewport.css';
import '../picture/Status.css';
import './stage.css';

// The picture and the bar of an embed or an exported page. They do not use React, which is fetched only for
// sliders and editors.

export interface EmbedStage {
  bar: HTMLElement;
  /** An empty element beside the picture, for the sliders or the editor. */
  side: HTMLElement;
  keeper: ContextKeeper;
}

const STOPPAGES: Readonly<Record<Stoppage, string>> = {
  crowded: 'Too many pictures. Click to run.',
  'no-webgl': NO_WEBGL,
};

function message({ notice, problems, webcam }: AppState): string {
  if (webcam === 'wanted') return 'This project reads the webcam, which it gets only in Clipspace itself.';
  return notice ?? problems.find(({ severity }) => severity === 'error')?.message ?? '';
}

export function buildStage(viewer: Viewer, mode: EmbedMode): EmbedStage {
  const { store, clock, resultSurface } = viewer;
  const root = document.getElementById('root') ?? document.body;
  const keeper = new ContextKeeper(viewer);
  const viewport = element(
    'div',
    {
      className: 'viewport',
      tabIndex: 0,
      role: 'application',
      ariaLabel: 'Picture. Drag, or press the arrow keys, to orbit.',
    },
    resultSurface.host,
  );
  const [play, title] = [
    element('button', { className: 'quiet', onclick: () => clock.togglePlaying() }),
    element('h1', { className: 'name' }),
  ];
  const [status, side] = [element('p', {}), element('div', { className: 'embed-side' })];
  const bar = element('footer', { className: 'row' }, play, title);
  const devices = element('div', {});
  const picture = element(
    'div',
    { className: 'stage-area' },
    viewport,
    element('div', { className: 'badges', role: 'status' }, status, devices),
  );
  root.className = `embed shows-${mode}`;
  root.append(element('main', {}, picture, side), bar);
  // The wheel scrolls the outer page until the picture has been clicked.
  picture.addEventListener('wheel', (event) => viewport.matches(':focus') || event.stopPropagation(), true);
  const { signal } = new AbortController();
  listenForGestures(viewer, viewingControls(viewer), viewport, signal);
  showDeviceBadges(viewer, devices, signal);
  let lack = '';
  const show = (): void => {
    const [state, { stoppage }] = [store.getState(), keeper.status.getState()];
    play.textContent = state.playing ? 'Pause' : 'Play';
    document.title = title.textContent = state.history.present.title;
    status.textContent = stoppage ? STOPPAGES[stoppage] : message(state) || lack;
    status.hidden = !status.textContent;
  };
  store.subscribe(show);
  keeper.status.subscribe(show);
  // No checks run beside a picture, but its visitor should know that the GPU cannot draw it right.
  let examined: Project | undefined;
  resultSurface.engine.on('drawn', ({ renderer, frame, evaluators: [{ project }] }) => {
    if (project === examined || renderer.gl.isContextLost()) return;
    examined = project;
    lack =
      limitFindings(renderer, project, frame).find(({ severity }) => severity === 'warning')?.message ?? '';
    show();
  });
  // An embed has no button to dismiss a notice, so the next edit does it. Otherwise the notice would hide
  // later problems.
  store.subscribe(({ notice, history }, before) => {
    if (notice && notice === before.notice && history !== before.history) store.notify(undefined);
  });
  show();
  for (const input of ['pointerenter', 'pointerdown', 'keydown'])
    root.addEventListener(input, () => keeper.wake());
  clock.setOffScreen(true);
  new IntersectionObserver((entries) =>
    keeper.setInSight(entries[entries.length - 1].isIntersecting),
  ).observe(root);
  return { bar, side, keeper };
}
