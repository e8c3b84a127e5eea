import { createStore } from 'zustand/vanilla';
import { debounced } from '../../base/scheduling';
import { exerciseKey, readAttempt, writeAttempt, type Attempt } from '../../course/attempts';
import type { Verdict } from '../../explain/exercise-checks';
import { isSolved } from '../../project/exercise';
import type { BrowserStorage } from '../../storage/browser-storage';
import type { ReadOnlyStore } from '../state/read-only-store';
import type { Store } from '../state/store';
import type { Grader } from './grader';

/** How long after an edit the checks run. Milliseconds. */
const PAUSE = 250;

interface ExerciseState {
  /** Undefined until the checks have first run. */
  verdicts: Verdict[] | undefined;
  attempt: Attempt;
}

interface ExerciseContext {
  store: Store;
  storage: BrowserStorage;
  loadGrader: () => Promise<Grader>;
}

/** How far the user is with the open project's exercise: the checks that are met just now, and the hints that were seen. */
export class ExerciseProgress {
  private readonly state = createStore<ExerciseState>(() => ({
    verdicts: undefined,
    attempt: { hints: 0, hasSeenSolution: false, isSolved: false },
  }));
  readonly store: ReadOnlyStore<ExerciseState> = this.state;

  constructor(private readonly app: ExerciseContext) {}

  start(): void {
    const { store, storage } = this.app;
    const judgeLater = debounced(() => this.judge(), PAUSE);
    const restart = (): void =>
      this.state.setState({
        verdicts: undefined,
        attempt: readAttempt(storage.webStorage, exerciseKey(store.project())),
      });
    store.subscribe(({ document, history: { present } }, before) => {
      if (document !== before.document || present.exercise?.id !== before.history.present.exercise?.id)
        restart();
      if (present !== before.history.present) judgeLater();
    });
    restart();
    judgeLater();
  }

  updateAttempt(changes: Partial<Attempt>): void {
    const attempt = { ...this.state.getState().attempt, ...changes };
    writeAttempt(this.app.storage.webStorage, exerciseKey(this.app.store.project()), attempt);
    this.state.setState({ attempt });
  }

  /** Runs the checks on the open project. Returns null for a project with no exercise. */
  async judge(): Promise<{ isSolved: boolean; checks: Verdict[] } | null> {
    const { store, loadGrader } = this.app;
    const project = store.project();
    if (!project.exercise) return null;
    const checks = await (await loadGrader()).judge(project, project.exercise, project.assets);
    if (project === store.project()) {
      const { notes, isBorrowed } = store.getState();
      this.state.setState({ verdicts: checks });
      if (isSolved(checks) && notes !== 'authoring' && !isBorrowed) this.updateAttempt({ isSolved: true });
    }
    return { isSolved: isSolved(checks), checks };
  }
}
