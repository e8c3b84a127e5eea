import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Stage } from '../../glsl/diagnostic';
import { DEFAULT_BACKGROUND, DEFAULT_CAMERA, DEFAULT_STATE, DEFAULT_TITLE } from '../../project/defaults';
import { startHistory, type History } from '../../project/history';
import type { MarkedLine } from '../../project/marked-lines';
import { scenePassOf } from '../../project/passes';
import type { Problem } from '../../project/problem';
import { withCodeOf } from '../../project/programs';
import { restoreProject } from '../../project/restore';
import { FORMAT_VERSION, type Camera, type Overlay, type Program, type Project } from '../../project/types';
import { withGuesses } from '../../scene/guess/settle';
import type { ProgramCode } from '../../scene/runnable';
import type { Presenting } from '../teaching/presenting';
import { viewStateAtStart, type ViewState } from './view-state';

export interface Offer {
  label: string;
  run: () => void;
}

export type DialogName =
  | 'palette'
  | 'gallery'
  | 'hand-ins'
  | 'reference'
  | 'tour'
  | 'library'
  | 'history'
  | 'paste'
  | 'share'
  | 'export'
  | 'class'
  | 'join'
  | 'compare';

/** The project with its undo history, and the view state that is kept apart from it. */
export interface AppState extends ViewState {
  history: History<Project>;
  /** A new object for each project opened. `key` is its stored id, or else the link that it came from. */
  document: { key: string };
  saveStatus: 'untouched' | 'saving' | 'saved' | 'failed';
  problems: Problem[];
  /** Programs whose text is broken or runs away, and whose last good version is running. */
  stalePrograms: string[];
  playing: boolean;
  /** The time, while it stands still. */
  pausedAt: number | undefined;
  /** Of the preview's width and height, while a slow shader is drawn with fewer pixels. */
  previewScale: number;
  /** The user wants every pixel, however long that takes. */
  isFullSize: boolean;
  /** Nothing is drawn, because this project hung the tab last time. */
  held: boolean;
  /** An embed that is scrolled out of sight draws nothing, and its time stands still. */
  isOffScreen: boolean;
  contextLost: boolean;
  webcam: 'unused' | 'wanted' | 'on';
  /** A moved view of a camera that has no numbers to rewrite. */
  temporaryCamera: { pass: number; camera: Camera } | undefined;
  notice: string | undefined;
  /** What the notice offers to do. */
  offer: Offer | undefined;
  /** The translated code of each program that has compiled. */
  runningCode: ReadonlyMap<string, ProgramCode>;
  /** A spot that the editor is asked to go to. */
  reveal: { where: Stage | 'file'; line: number; column: number } | undefined;
  /** Starts the newer version of Clipspace that has been fetched. */
  update?: () => void;
  /** The projector layout, while it is on. */
  presenting: Presenting | undefined;
  /** While compiling waits for a key: the project whose shaders are drawn. */
  heldCode: Project | undefined;
  markedLines: readonly MarkedLine[];
  /** What is open follows a class, or a student has its keyboard, so orbiting only looks around. */
  isBorrowed: boolean;
  classRole: 'host' | 'student' | undefined;
  memoryOrder: boolean;
  dialog: DialogName | undefined;
  /** Grows when projects or versions are added, renamed or deleted. */
  libraryRevision: number;
  /** What the dialog that turns a sketch into nodes starts with. */
  pastedSketch: string;
}

export function blankProject(main: Partial<Program> = {}, includes?: Project['includes']): Project {
  const restored = restoreProject({
    type: 'clipspace',
    version: FORMAT_VERSION,
    programs: { main },
    includes,
  });
  if (!restored.ok) throw new Error(restored.message);
  return withGuesses(restored.value);
}

/** Stands in until a project is open, and is never drawn. */
const BLANK: Project = {
  type: 'clipspace',
  version: FORMAT_VERSION,
  title: DEFAULT_TITLE,
  variables: {},
  programs: {
    main: {
      dialect: 'auto',
      uniforms: {},
      attributes: {},
      state: DEFAULT_STATE,
      auto: { dialect: 'webgl2', uniforms: {}, attributes: {} },
    },
  },
  scene: [],
  camera: DEFAULT_CAMERA,
  background: [...DEFAULT_BACKGROUND],
  auto: [],
};

export const store: StoreApi<AppState> = createStore<AppState>(() => ({
  ...viewStateAtStart(BLANK),
  history: startHistory(BLANK),
  document: { key: '' },
  saveStatus: 'untouched',
  problems: [],
  stalePrograms: [],
  playing: true,
  pausedAt: undefined,
  previewScale: 1,
  isFullSize: false,
  held: false,
  isOffScreen: false,
  contextLost: false,
  webcam: 'unused',
  temporaryCamera: undefined,
  notice: undefined,
  offer: undefined,
  runningCode: new Map(),
  reveal: undefined,
  pastedSketch: '',
  presenting: undefined,
  heldCode: undefined,
  markedLines: [],
  isBorrowed: false,
  classRole: undefined,
  memoryOrder: false,
  dialog: undefined,
  libraryRevision: 0,
}));

export const currentProject = (): Project => store.getState().history.present;
/** With the shaders that are drawn, which are older while compiling is held. */
export const drawnProject = (): Project => withCodeOf(currentProject(), store.getState().heldCode);
export const notify = (notice: string | undefined, offer?: Offer): void => store.setState({ notice, offer });

export const showDialog = (dialog: DialogName | undefined): void => store.setState({ dialog });
export const libraryChanged = (): void =>
  store.setState(({ libraryRevision }) => ({ libraryRevision: libraryRevision + 1 }));

export function toggleOverlay(overlay: Overlay): void {
  store.setState(({ overlays }) => ({
    overlays: overlays.includes(overlay)
      ? overlays.filter((other) => other !== overlay)
      : [...overlays, overlay],
  }));
}

/** Milliseconds. */
const BRIEFLY = 4000;

/** A notice that something worked, which goes away by itself. */
export function confirmDone(notice: string): void {
  notify(notice);
  setTimeout(() => store.getState().notice === notice && notify(undefined), BRIEFLY);
}

/** The pass whose nodes the current one shows. */
export const scenePass = (): number => scenePassOf(currentProject(), store.getState().pass);
