import type { Stage } from '../../glsl/diagnostic';
import { DEFAULT_BACKGROUND, DEFAULT_CAMERA, DEFAULT_TITLE } from '../../project/defaults';
import { startHistory, type History } from '../../project/history';
import type { MarkedLine } from '../../project/marked-lines';
import type { MarkedPart } from '../../project/marked-parts';
import type { Problem } from '../../project/problem';
import { DEFAULT_STATE } from '../../project/render-state/registry';
import { FORMAT_VERSION, type Camera, type Project } from '../../project/types';
import type { ProgramCode } from '../../scene/runnable';
import { viewStateAtStart, type ViewState } from './view-state';

/** A button beside a notice. */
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
  | 'problem-report'
  | 'class'
  | 'join'
  | 'compare';

export type PresentedPanel = 'vertex' | 'fragment' | 'picture' | 'sliders' | 'inspector';

/** The choices of the projector layout. */
export interface Presenting {
  panels: readonly PresentedPanel[];
  /** The code's font size, in pixels. */
  fontSize: number;
}

/** The project with its undo history, and the view state that is kept apart from it. */
export interface AppState extends ViewState {
  history: History<Project>;
  /** A new object for each project opened. `key` is its stored id, or else the link that it came from. */
  document: { key: string };
  saveStatus: 'untouched' | 'saving' | 'saved' | 'failed';
  problems: Problem[];
  /** Programs whose text is broken or runs away, and whose last good version is running. */
  stalePrograms: string[];
  /** The translated code of each program that has compiled. */
  runningCode: ReadonlyMap<string, ProgramCode>;
  playing: boolean;
  /** The picture depends on the time. */
  readsTime: boolean;
  /** The time, while it stands still. */
  pausedAt: number | undefined;
  /** The factor on the preview's width and height. It is below 1 while a slow shader is drawn with fewer pixels. */
  previewScale: number;
  /** The user wants every pixel, however long that takes. */
  isFullSize: boolean;
  /** Nothing is drawn, because this project hung the tab last time. */
  hungLastTime: boolean;
  /** An embed that is scrolled out of sight draws nothing, and its time stands still. */
  isOffScreen: boolean;
  contextLost: boolean;
  webcam: 'unused' | 'wanted' | 'on';
  /** A moved view of a camera that has no numbers to rewrite. */
  temporaryCamera: { pass: number; camera: Camera } | undefined;
  /** Grows each time that the Spaces view is asked to frame the scene again. */
  spacesFits: number;
  notice: string | undefined;
  offer: Offer | undefined;
  /** A spot that the editor is asked to go to. With `lastLine`, those lines are only shown, and the focus stays where it is. */
  reveal: { where: Stage | 'file'; line: number; column: number; lastLine?: number } | undefined;
  /** Starts the newer version of Clipspace that has been fetched. */
  update: (() => void) | undefined;
  /** Set while the projector layout is on. */
  presenting: Presenting | undefined;
  /** While compiling waits for a key: the project whose shaders are drawn. */
  heldCode: Project | undefined;
  markedLines: readonly MarkedLine[];
  markedPart: MarkedPart | undefined;
  /** The project before and after each button of the notes that has been pressed, by the button's changes. */
  presses: ReadonlyMap<string, { before: Project; after: Project }>;
  /** Someone else edits the project, as in a class. So orbiting only looks around. */
  isBorrowed: boolean;
  classRole: 'host' | 'student' | undefined;
  memoryOrder: boolean;
  /** The Scene tab shows the table of a typed mesh. Vertices can then be picked without the Spaces view. */
  showsMeshTable: boolean;
  dialog: DialogName | undefined;
  /** Grows when projects or versions are added, renamed or deleted. */
  libraryRevision: number;
  /** The text that the dialog which turns a sketch into nodes starts with. */
  pastedSketch: string;
}

/** Stands in until a project is open, and is never drawn. */
const PLACEHOLDER: Project = {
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

/** The state that starts again with each project that is opened. */
export const FRESH_DOCUMENT = {
  saveStatus: 'untouched',
  problems: [],
  stalePrograms: [],
  previewScale: 1,
  isFullSize: false,
  temporaryCamera: undefined,
  markedLines: [],
  markedPart: undefined,
  presses: new Map(),
  isBorrowed: false,
  notice: undefined,
  offer: undefined,
} satisfies Partial<AppState>;

export function initialState(): AppState {
  return {
    ...viewStateAtStart(PLACEHOLDER),
    ...FRESH_DOCUMENT,
    history: startHistory(PLACEHOLDER),
    document: { key: '' },
    runningCode: new Map(),
    playing: true,
    readsTime: true,
    pausedAt: undefined,
    hungLastTime: false,
    isOffScreen: false,
    contextLost: false,
    webcam: 'unused',
    spacesFits: 0,
    reveal: undefined,
    update: undefined,
    pastedSketch: '',
    presenting: undefined,
    heldCode: undefined,
    classRole: undefined,
    memoryOrder: false,
    showsMeshTable: false,
    dialog: undefined,
    libraryRevision: 0,
  };
}
