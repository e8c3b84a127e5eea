import { newId } from '../../base/ids';
import { inputFields } from '../../explain/exercise-inputs';
import { assign } from '../../project/edits';
import { targetFrom } from '../../project/exercise';
import type { Exercise } from '../../project/types';
import { isScreenScene } from '../../scene/guess/default-scene';
import { isNarrow } from '../state/media-queries';
import type { Store } from '../state/store';
import type { ViewState } from '../state/view-state';

/** On a phone the notes are a tab, which is opened too. */
export function showNotes(store: Store, notes: ViewState['notes']): void {
  store.setNotes(notes);
  if (isNarrow()) store.showPanel('Notes');
}

/** Takes the project as it is now for the target, unless it has an exercise already. */
export function makeExercise(store: Store): void {
  const project = store.project();
  const target = targetFrom(project);
  const exercise: Exercise = {
    id: newId(),
    checks: [
      { kind: 'vertices', title: '' },
      { kind: 'picture', title: '' },
    ],
    target,
    ghost: isScreenScene(project) ? 'picture' : 'pose',
    ...inputFields(target, () => true),
    judgesCamera: false,
    withhold: false,
    hints: [],
    solution: '',
  };
  // The project is no longer the preset that it may have started as, and must not be reset to that.
  if (!project.exercise) store.edit((draft) => assign(draft, { exercise, preset: undefined }));
  showNotes(store, 'authoring');
}

export function checkHandIns(store: Store): void {
  if (store.project().exercise) store.showDialog('hand-ins');
  else store.notify('Open your own copy of the exercise first. Students’ links are checked against that.');
}
