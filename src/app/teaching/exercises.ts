import { createStore, type StoreApi } from 'zustand/vanilla';
import { newId } from '../../base/ids';
import { exerciseKey, readAttempt, writeAttempt, type Attempt } from '../../course/attempts';
import type { Verdict } from '../../explain/goal';
import { assign } from '../../project/edits';
import { isSolved, targetFrom } from '../../project/exercise';
import type { Exercise } from '../../project/types';
import { isScreenScene } from '../../scene/guess/staging';
import { edit } from '../state/editing';
import { currentProject, notify, showDialog, store } from '../state/store';
import { NARROW, type ViewState } from '../state/view-state';

// The open project's exercise: what is met just now, and the steps of making one.

/** After an edit. Milliseconds. */
const PAUSE = 250;

interface Standing {
  /** Undefined until the checks have first run. */
  verdicts: Verdict[] | undefined;
  attempt: Attempt;
}

export const standingStore: StoreApi<Standing> = createStore<Standing>(() => ({
  verdicts: undefined,
  attempt: readAttempt(''),
}));

export function updateAttempt(changes: Partial<Attempt>): void {
  const attempt = { ...standingStore.getState().attempt, ...changes };
  writeAttempt(exerciseKey(currentProject()), attempt);
  standingStore.setState({ attempt });
}

/** Null for a project with no exercise. */
export async function judgeOpenProject(): Promise<{ isSolved: boolean; checks: Verdict[] } | null> {
  const project = currentProject();
  if (!project.exercise) return null;
  const { judge } = await import('./judging');
  const checks = await judge(project, project.exercise, project.assets);
  if (project === currentProject()) {
    standingStore.setState({ verdicts: checks });
    if (isSolved(checks) && store.getState().notes !== 'authoring' && !store.getState().isBorrowed)
      updateAttempt({ isSolved: true });
  }
  return { isSolved: isSolved(checks), checks };
}

export function startJudging(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const follow = (): void => {
    clearTimeout(timer);
    if (currentProject().exercise) timer = setTimeout(() => void judgeOpenProject(), PAUSE);
  };
  const restart = (): void =>
    standingStore.setState({ verdicts: undefined, attempt: readAttempt(exerciseKey(currentProject())) });
  store.subscribe(({ document, history: { present } }, before) => {
    if (document !== before.document || present.exercise?.id !== before.history.present.exercise?.id)
      restart();
    if (present !== before.history.present) follow();
  });
  restart();
  follow();
}

/** On a phone they are a tab. */
export function showNotes(notes: ViewState['notes']): void {
  store.setState({ notes, ...(matchMedia(NARROW).matches && { panel: 'Notes' }) });
}

/** Takes the project as it is now for the target, unless it has an exercise already. */
export function makeExercise(): void {
  const project = currentProject();
  const exercise: Exercise = {
    id: newId(),
    checks: [
      { kind: 'vertices', title: '' },
      { kind: 'picture', title: '' },
    ],
    target: targetFrom(project),
    ghost: isScreenScene(project) ? 'picture' : 'pose',
    given: [],
    judgesCamera: false,
    withhold: false,
    hints: [],
    solution: '',
  };
  // It is no longer the preset that it may have started as, and must not be reset to that.
  if (!project.exercise) edit((draft) => assign(draft, { exercise, preset: undefined }));
  showNotes('authoring');
}

export function checkHandIns(): void {
  if (currentProject().exercise) showDialog('hand-ins');
  else notify('Open your own copy of the exercise first. Students’ links are checked against that.');
}
