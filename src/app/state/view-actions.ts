import type { StoreApi } from 'zustand/vanilla';
import type { Stage } from '../../glsl/diagnostic';
import { SIDE_VIEW, type OutsideCamera } from '../../guides/spaces/side-view';
import type { MarkedLine } from '../../project/marked-lines';
import type { Gizmo, Layout, Overlay, Project } from '../../project/types';
import type { AppState } from './app-state';
import { isNarrow } from './media-queries';
import type { Tween } from './tween';
import {
  codeInFront,
  findSelected,
  programOf,
  SHADERS,
  stillValid,
  viewOfText,
  viewStateAtStart,
  withFront,
  type CodeView,
  type Tab,
  type ViewState,
} from './view-state';

/** The actions that change what the screen shows of the project. */
export interface ViewActions {
  /** Selects a node and shows its shaders. With no address, nothing is selected. `view` changes in the same moment. */
  select: (address: string | undefined, view?: Partial<ViewState>) => void;
  pickVertex: (vertex: number | undefined) => void;
  showMeshTable: (isShown: boolean) => void;
  setActiveStep: (activeStep: number) => void;
  setPlayback: (playback: ViewState['playback']) => void;
  /** Without `codeView`, the code column keeps its kind of view. */
  showProgram: (program: string, codeView?: CodeView) => void;
  showCode: (codeView: CodeView) => void;
  showStage: (stage: Stage) => void;
  showPanel: (panel: Tab | undefined) => void;
  setNotes: (notes: ViewState['notes']) => void;
  setPass: (pass: number) => void;
  setLook: (pass: string, look: AppState['looks'][string]) => void;
  setLayout: (layout: Layout) => void;
  setGizmo: (gizmo: Gizmo) => void;
  toggleOverlay: (overlay: Overlay) => void;
  setGhost: (showsGhost: boolean) => void;
  setSpace: (space: Tween) => void;
  setOutsideCamera: (outside: OutsideCamera) => void;
  /** Makes the Spaces view frame the scene again, from the side. */
  refitSpaces: () => void;
  setTemporaryCamera: (temporaryCamera: AppState['temporaryCamera']) => void;
  /** The text of the first new mark comes to the front. */
  markLines: (markedLines: readonly MarkedLine[]) => void;
  markPart: (markedPart: AppState['markedPart']) => void;
  rememberPress: (button: string, before: Project, after: Project) => void;
  revealInEditor: (reveal: AppState['reveal']) => void;
  toggleMemoryOrder: () => void;
  /** Goes back to the view that the project starts with. */
  restartView: () => void;
  /** Takes over parts of another screen's view, as far as they are valid for this project. */
  adoptView: (view: Partial<ViewState & Pick<AppState, 'temporaryCamera' | 'markedLines'>>) => void;
}

export function viewActions({ getState, setState }: StoreApi<AppState>): ViewActions {
  return {
    select(address, view = {}) {
      const { history, selection } = getState();
      const instance = findSelected({ selection: address }, history.present);
      setState({
        selection: instance?.address,
        ...(instance && { program: programOf(history.present, instance) }),
        ...(instance?.address !== selection && {
          activeStep: undefined,
          vertex: undefined,
          gpuInstance: undefined,
          playback: undefined,
        }),
        ...withFront(view),
      });
    },
    pickVertex: (vertex) => setState({ vertex }),
    showMeshTable: (showsMeshTable) => setState({ showsMeshTable }),
    setActiveStep: (activeStep) => setState({ activeStep }),
    setPlayback: (playback) => setState({ playback }),
    showProgram: (program, codeView) =>
      setState({ program, ...(codeView && { codeView, ...codeInFront() }) }),
    showCode: (codeView) => setState({ codeView, ...codeInFront() }),
    showStage: (stage) => setState({ stage, codeView: SHADERS, ...codeInFront() }),
    showPanel: (panel) => setState(withFront({ panel })),
    setNotes: (notes) => setState({ notes }),
    setPass: (pass) => setState({ pass }),
    setLook: (pass, look) => setState(({ looks }) => ({ looks: { ...looks, [pass]: look } })),
    setLayout: (layout) => setState({ layout }),
    setGizmo: (gizmo) => setState({ gizmo }),
    toggleOverlay: (overlay) =>
      setState(({ overlays }) => ({
        overlays: overlays.includes(overlay)
          ? overlays.filter((other) => other !== overlay)
          : [...overlays, overlay],
      })),
    setGhost: (showsGhost) => setState({ showsGhost }),
    setSpace: (space) => setState({ space }),
    setOutsideCamera: (outside) => setState({ outside }),
    refitSpaces: () => setState(({ spacesFits }) => ({ outside: SIDE_VIEW, spacesFits: spacesFits + 1 })),
    setTemporaryCamera: (temporaryCamera) => setState({ temporaryCamera }),
    markLines(markedLines) {
      const state = getState();
      const added = markedLines.find((mark) => !state.markedLines.includes(mark));
      // On a phone the code would take the place of the notes that speak of it.
      const view = added && !isNarrow() ? withFront(viewOfText(added.text)) : {};
      setState({ markedLines, ...view, ...stillValid({ ...state, ...view }, state.history.present) });
    },
    markPart: (markedPart) => setState({ markedPart }),
    rememberPress: (button, before, after) =>
      setState(({ presses }) => ({ presses: new Map(presses).set(button, { before, after }) })),
    revealInEditor: (reveal) =>
      setState({
        reveal,
        ...(reveal && codeInFront()),
        ...(reveal && reveal.where !== 'file' && { stage: reveal.where, codeView: SHADERS }),
      }),
    toggleMemoryOrder: () => setState(({ memoryOrder }) => ({ memoryOrder: !memoryOrder })),
    restartView: () =>
      setState(({ history }) => ({ ...viewStateAtStart(history.present), temporaryCamera: undefined })),
    adoptView: (view) =>
      setState((state) => ({
        ...withFront(view),
        ...stillValid({ ...state, ...view }, state.history.present),
      })),
  };
}
