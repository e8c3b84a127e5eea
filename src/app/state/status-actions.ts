import type { StoreApi } from 'zustand/vanilla';
import { isEqual } from '../../project/equality';
import type { Project } from '../../project/types';
import type { AppState, Presenting } from './app-state';

/** The actions by which the engine, the clock, storage and a class say how things stand. */
export interface StatusActions {
  /** Changes only what differs, since this is called for every frame. */
  setCompileStatus: (
    status: Partial<
      Pick<AppState, 'problems' | 'stalePrograms' | 'runningCode' | 'previewScale' | 'readsTime'>
    >,
  ) => void;
  setFullSize: (isFullSize: boolean) => void;
  setContextLost: (contextLost: boolean) => void;
  setWebcam: (webcam: AppState['webcam']) => void;
  /** With no time, the clock is running. */
  setPausedAt: (pausedAt: number | undefined) => void;
  runDespiteHang: () => void;
  setOffScreen: (isOffScreen: boolean) => void;
  setSaveStatus: (saveStatus: AppState['saveStatus']) => void;
  libraryChanged: () => void;
  setPresenting: (presenting: Presenting | undefined) => void;
  /** Draws with this project's shaders until it is called again. With no project, each edit compiles. */
  holdCode: (heldCode: Project | undefined) => void;
  /** Compiles the code as it is now. Holding goes on from there. */
  compileHeld: () => void;
  setClassRole: (classRole: AppState['classRole']) => void;
  setBorrowed: (isBorrowed: boolean) => void;
}

export function statusActions({ getState, setState }: StoreApi<AppState>): StatusActions {
  return {
    setCompileStatus(status) {
      const changed = Object.entries(status).filter(
        ([key, value]) => !isEqual(value, getState()[key as keyof AppState]),
      );
      if (changed.length) setState(Object.fromEntries(changed));
    },
    setFullSize: (isFullSize) => setState({ isFullSize }),
    setContextLost: (contextLost) => setState({ contextLost }),
    setWebcam: (webcam) => setState({ webcam }),
    setPausedAt: (pausedAt) => setState({ playing: pausedAt === undefined, pausedAt }),
    runDespiteHang: () => setState({ hungLastTime: false }),
    setOffScreen: (isOffScreen) => setState({ isOffScreen }),
    setSaveStatus: (saveStatus) => setState({ saveStatus }),
    libraryChanged: () => setState(({ libraryRevision }) => ({ libraryRevision: libraryRevision + 1 })),
    setPresenting: (presenting) => setState({ presenting }),
    holdCode: (heldCode) => setState({ heldCode }),
    compileHeld: () => setState(({ heldCode, history }) => ({ heldCode: heldCode && history.present })),
    setClassRole: (classRole) => setState({ classRole }),
    setBorrowed: (isBorrowed) => setState({ isBorrowed }),
  };
}
