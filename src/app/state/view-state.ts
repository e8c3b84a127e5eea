import type { Stage } from '../../glsl/diagnostic';
import { playOrder } from '../../guides/composition';
import { SIDE_VIEW, type OutsideCamera } from '../../guides/spaces/side-view';
import { entry, type Dictionary } from '../../project/dictionary';
import { placeOfText } from '../../project/marked-lines';
import { mainPass, passesOf } from '../../project/passes';
import { defaultProgramName } from '../../project/programs';
import {
  PANELS,
  SPACES,
  type CodeTarget,
  type Gizmo,
  type Layout,
  type Overlay,
  type Project,
  type Reading,
  type Start,
} from '../../project/types';
import type { Look } from '../../render/texture-look';
import { graphOf, type Instance } from '../../scene/instances';
import { isNarrow, prefersReducedMotion, WIDE } from './media-queries';
import { stageToChange, type Lines } from './opening-lines';
import { heldAt, tween, valueOf, type Tween } from './tween';

/** What the code column shows: the program's two shaders, or something in their place. */
export type CodeView =
  { kind: 'shaders' | 'translated' } | { kind: 'scene'; target: CodeTarget } | { kind: 'file'; name: string };

export const SHADERS: CodeView = { kind: 'shaders' };

/** The inspector's tabs, and those that only some layouts have. */
export type Tab = Capitalize<(typeof PANELS)[number]> | 'Notes' | 'Code' | 'Variables';

/** Which parts of the project the screen shows, and how. Only `start` carries any of it in a project. */
export interface ViewState {
  program: string;
  codeView: CodeView;
  /** The shader in use. Undefined until the project or the user chooses one. */
  stage: Stage | undefined;
  /** The shader that the project opens on, and its lines that matter. */
  opensOn: { program: string; stage: Stage | undefined; lines: Lines | undefined };
  /** Which of the two is shown where they share a column. */
  front: 'code' | 'inspector';
  /** Undefined for the first tab. */
  panel: Tab | undefined;
  /** The selected node's address. */
  selection: string | undefined;
  /** Of the selected node: the step last touched, and the vertex that is traced. */
  activeStep: number | undefined;
  vertex: number | undefined;
  /** Which of the selected node's GPU instances is picked. Omitted: the first. */
  gpuInstance?: number;
  /** The selected node's steps are being played. */
  playback: { reading: Reading; progress: Tween } | undefined;
  /** The view that the Camera tab and the Spaces view are about. */
  pass: number;
  /** What is shown of each pass's textures, by the pass's name. */
  looks: Dictionary<Look>;
  layout: Layout;
  overlays: readonly Overlay[];
  gizmo: Gizmo;
  /** From 0 for object space to 5 for the screen. */
  space: Tween;
  outside: OutsideCamera;
  notes: 'hidden' | 'reading' | 'writing' | 'authoring';
  /** An exercise's target shows over the picture. */
  showsGhost: boolean;
}

/** How long one of a node's steps takes to play. Milliseconds. */
export const STEP_DURATION = 1400;

const tabOf = (panel: (typeof PANELS)[number]): Tab => (panel[0].toUpperCase() + panel.slice(1)) as Tab;

export function programOf(project: Project, instance: Instance | undefined): string {
  const name = instance?.program;
  return name !== undefined && entry(project.programs, name) ? name : defaultProgramName(project.programs);
}

export function findSelected(
  { selection }: Pick<ViewState, 'selection'>,
  project: Project,
): Instance | undefined {
  return selection === undefined ? undefined : graphOf(project.scene).find(selection);
}

export const hasNotes = ({ notes, exercise }: Project): boolean => Boolean(notes) || exercise !== undefined;

/** Returns the shader to show where only one fits. Until one is chosen, that is the first that the user has written. */
export const stageInUse = ({
  stage,
  program,
  history,
}: ViewState & { history: { present: Project } }): Stage =>
  stage ?? (history.present.programs[program].vertex === undefined ? 'fragment' : 'vertex');

/** Returns true if the code and the inspector are tabs of one column, which leaves one for the notes. */
export const sharesColumn = ({
  notes,
  presenting,
}: ViewState & { presenting: object | undefined }): boolean =>
  notes !== 'hidden' && !isNarrow() && (presenting !== undefined || !matchMedia(WIDE).matches);

/** Returns the view with the code in front. On a phone the code is one of the tabs. */
export const codeInFront = (): Partial<ViewState> => ({
  front: 'code',
  ...(isNarrow() && { panel: 'Code' }),
});

/** Returns a change of the view, with the tab or the code that it names brought to the front. */
export function withFront<T extends Partial<ViewState>>(view: T): T {
  const { panel, codeView, front } = view;
  if (front || panel === 'Notes' || !(panel ?? codeView)) return view;
  return { ...view, front: panel && panel !== 'Code' ? 'inspector' : 'code' };
}

/**
 * Returns the layout and the tab that the user has chosen in the project `before`. They stay for a project that has no
 * view of its own and is no lesson.
 */
export function keptView(
  project: Project,
  before: Project,
  { layout, panel }: ViewState,
): Partial<ViewState> {
  if (project.start || project.preset || hasNotes(project)) return {};
  const given = viewStateAtStart(before);
  return { ...(layout !== given.layout && { layout }), ...(panel !== given.panel && { panel }) };
}

export function viewStateAtStart(project: Project): ViewState {
  const { start = {} } = project;
  const instance = findSelected({ selection: start.node }, project);
  const reading = instance && start.play;
  const named = passesOf(project).findIndex(({ name }) => name === start.pass);
  const pass = named < 0 ? mainPass(project) : named;
  const { quad, program = '' } = start.pass === undefined ? {} : passesOf(project)[pass];
  const shown =
    !instance && quad && entry(project.programs, program) ? program : programOf(project, instance);
  const stage = start.stage ?? stageToChange(project, shown);
  return {
    program: shown,
    stage,
    opensOn: { program: shown, stage, lines: start.lines },
    front: start.panel && !start.stage && !start.code ? 'inspector' : 'code',
    codeView: start.code ? { kind: 'scene', target: start.code } : SHADERS,
    // On a phone the notes are a tab, and the first.
    panel: hasNotes(project) && isNarrow() ? undefined : start.panel && tabOf(start.panel),
    selection: instance?.address,
    activeStep: undefined,
    vertex: instance && start.vertex,
    gpuInstance: undefined,
    playback: reading && {
      reading,
      progress: tween(
        0,
        playOrder(instance.node, reading).length,
        prefersReducedMotion() ? 0 : STEP_DURATION,
      ),
    },
    pass,
    looks: {},
    layout: start.view ?? 'result',
    overlays: start.overlays ?? ['lights', 'cameras', 'depth'],
    gizmo: start.gizmo ?? 'move',
    space: heldAt(SPACES.indexOf(start.space ?? 'world')),
    outside: SIDE_VIEW,
    notes: hasNotes(project) ? 'reading' : 'hidden',
    showsGhost: project.exercise?.ghost === 'pose',
  };
}

/** Returns a `start` without its undefined fields. */
export const definedIn = (start: Start): Start =>
  Object.fromEntries(Object.entries(start).filter(([, value]) => value !== undefined));

/**
 * Returns the `start` that brings back what is shown. With `isShared`, the code and the inspector are tabs of one
 * column, and the one in front is recorded.
 */
export function startFor(viewState: ViewState, project: Project, isShared: boolean = false): Start {
  const { front, codeView } = viewState;
  const isCodeHidden = isShared && front === 'inspector';
  const tabStage = front === 'code' && codeView.kind === 'shaders' ? viewState.stage : undefined;
  const stage = isShared ? tabStage : project.start?.stage;
  const start: Start = {
    stage,
    lines: (stage ?? 'vertex') === (project.start?.stage ?? 'vertex') ? project.start?.lines : undefined,
    view: viewState.layout,
    space: SPACES[Math.round(valueOf(viewState.space))],
    pass: project.passes?.[viewState.pass]?.name,
    node: viewState.selection,
    vertex: viewState.vertex,
    panel: PANELS.find((panel) => tabOf(panel) === viewState.panel) ?? (isCodeHidden ? PANELS[0] : undefined),
    overlays: [...viewState.overlays],
    gizmo: viewState.gizmo,
    play: viewState.playback?.reading,
    code: codeView.kind === 'scene' && !isCodeHidden ? codeView.target : undefined,
  };
  return definedIn(start);
}

/** Returns the view without what an edit or an undo has taken out of the project. */
export function stillValid(viewState: ViewState, project: Project): Partial<ViewState> {
  const instance = findSelected(viewState, project);
  const { program, pass, activeStep, vertex, playback, codeView } = viewState;
  return {
    program: entry(project.programs, program) ? program : programOf(project, instance),
    codeView:
      codeView.kind === 'file' && entry(project.includes, codeView.name) === undefined ? SHADERS : codeView,
    pass: Math.min(pass, passesOf(project).length - 1),
    selection: instance?.address,
    activeStep: instance && activeStep,
    vertex: instance && vertex,
    playback: instance && playback,
  };
}

/** Returns the view that brings a text into the code column, by its `textKey`. */
export function viewOfText(key: string): Partial<ViewState> {
  const { where, owner } = placeOfText(key);
  return where === 'file'
    ? { codeView: { kind: 'file', name: owner } }
    : { program: owner, codeView: SHADERS, stage: where as Stage };
}

/** An exercise that turns up in the open project, as at a lecture's checkpoint, brings its task and its ghost along. */
export function viewOfNewExercise(
  { notes }: ViewState,
  before: Project,
  { exercise }: Project,
): Partial<ViewState> {
  return exercise && exercise.id !== before.exercise?.id
    ? { showsGhost: exercise.ghost === 'pose', notes: notes === 'hidden' ? 'reading' : notes }
    : {};
}
