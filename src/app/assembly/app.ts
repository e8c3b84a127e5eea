import { lazy } from '../../base/lazy';
import { OffscreenRenderer } from '../../engine/offscreen-renderer';
import { editingGuides } from '../../guides/editing/editing-guides';
import { supplyChunksAfterEdits } from '../actions/chunk-loading';
import type { ClassHost } from '../class/host';
import { HOSTED_KEY, JOINED_KEY } from '../class/storage-keys';
import type { ClassStudent } from '../class/student';
import { createCommands, type Commands } from '../commands/commands';
import { CardPictures } from '../documents/card-pictures';
import { Documents } from '../documents/documents';
import { FrameTimer } from '../drawing/frame-timer';
import { SpacesView } from '../drawing/spaces-view';
import { Thumbnails } from '../drawing/thumbnails';
import { Checks } from '../inspecting/checks';
import { Probes } from '../inspecting/probes';
import { VertexTracer } from '../inspecting/vertex-tracer';
import { Carets } from '../state/caret';
import { InlaySwitch } from '../state/inlay-switch';
import { ThemeSwitch } from '../state/theme';
import { openOnBlanks } from '../teaching/blank-view';
import { recordProgress } from '../teaching/course';
import { ExerciseProgress } from '../teaching/exercise-progress';
import type { Grader } from '../teaching/grader';
import { Presenter } from '../teaching/presenter';
import type { Core } from './core';
import { createViewer, type Viewer } from './viewer';

/** The viewer, with all that the panels need. What is named `load…` is fetched when first needed. */
export interface App extends Viewer {
  documents: Documents;
  carets: Carets;
  inlays: InlaySwitch;
  theme: ThemeSwitch;
  frameTimer: FrameTimer;
  spacesView: SpacesView;
  thumbnails: Thumbnails;
  checks: Checks;
  probes: Probes;
  tracer: VertexTracer;
  offscreen: OffscreenRenderer;
  cardPictures: CardPictures;
  exercise: ExerciseProgress;
  presenter: Presenter;
  commands: Commands;
  loadGrader: () => Promise<Grader>;
  loadHost: () => Promise<ClassHost>;
  loadStudent: () => Promise<ClassStudent>;
}

/** Puts the app together. Nothing runs by itself until `startApp`. */
export function createApp(core: Core, documents: Documents = new Documents(core)): App {
  const viewer = createViewer(core);
  const { store, storage, assets, progress, webcam, preview, resultView, spacesSurface } = viewer;
  const spacesView = new SpacesView(store, spacesSurface);
  const offscreen = new OffscreenRenderer(assets, {
    webcam: () => webcam.video,
    beforeSlowCompile: () => storage.pendingSaves.writeJournal(),
    keptProject: store.project,
  });
  const loadGrader = lazy(async () => new (await import('../teaching/grader')).Grader(offscreen));
  const parts = {
    ...viewer,
    documents,
    spacesView,
    offscreen,
    loadGrader,
    carets: new Carets(),
    inlays: new InlaySwitch(storage.webStorage),
    theme: new ThemeSwitch(storage.webStorage),
    frameTimer: new FrameTimer(viewer.frameLoop),
    thumbnails: new Thumbnails(store, preview.engine),
    checks: new Checks(viewer),
    probes: new Probes(store, resultView),
    tracer: new VertexTracer(store, preview.engine, [resultView, spacesView]),
    cardPictures: new CardPictures(progress, offscreen),
    exercise: new ExerciseProgress({ store, storage, loadGrader }),
    presenter: new Presenter(store, storage.webStorage),
  };
  return {
    ...parts,
    commands: createCommands(parts),
    loadHost: lazy(async () => new (await import('../class/host')).ClassHost(parts)),
    loadStudent: lazy(async () => new (await import('../class/student')).ClassStudent(parts)),
  };
}

/** Adds the editing guides and the Spaces view to the picture, and starts the checks. */
export function startApp(app: App): void {
  app.presenter.resume();
  app.resultView.addEditingGuides(editingGuides);
  app.frameLoop.addSpacesView(app.spacesView);
  supplyChunksAfterEdits(app.store);
  app.checks.start();
  app.exercise.start();
  openOnBlanks(app.store);
  recordProgress(app);
}

/** Goes back to the class that this tab was in before a reload. Its code is fetched only if there is one. */
export async function resumeClass({ storage: { webStorage }, loadHost, loadStudent }: App): Promise<void> {
  if (webStorage.read(HOSTED_KEY) && !webStorage.read(JOINED_KEY)) (await loadHost()).resume();
  if (webStorage.read(JOINED_KEY)) (await loadStudent()).resume();
}
