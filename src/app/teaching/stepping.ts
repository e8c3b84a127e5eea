import { lineChanges } from '../../assist/differences';
import { isEqual } from '../../project/equality';
import { placeOfText, textsOf, type MarkedLine } from '../../project/marked-lines';
import { success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { storageFault } from '../../storage/database';
import { readVersion, restoreVersion, versionsOfOpenProject } from '../documents/checkpoints';
import { viewOfText } from '../state/view-state';
import type { TeachingContext } from './context';

// Goes through the open project's checkpoints, as a clicker goes through slides. This is fetched when first needed.

function changedLines(before: Project, after: Project): MarkedLine[] {
  const old = textsOf(before);
  return [...textsOf(after)].flatMap(([text, source]) =>
    lineChanges(old.get(text) ?? '', source)
      .filter(({ kind }) => kind !== 'removed')
      .flatMap(({ kind }, i): MarkedLine[] =>
        kind === 'added' ? [{ text, line: i + 1, kind: 'changed' }] : [],
      ),
  );
}

async function step(app: TeachingContext, by: 1 | -1): Promise<void> {
  const { store, presenter } = app;
  const { document } = store.getState();
  const checkpoints = (await versionsOfOpenProject(app)).filter(({ name }) => name !== undefined);
  if (!checkpoints.length)
    return store.notify('This project has no checkpoints to step through. Add one for each step with Alt+C.');
  const states = await Promise.all(checkpoints.map(({ id }) => readVersion(app, id)));
  if (store.getState().document !== document) return;
  const before = store.project();
  const last = presenter.store.getState().step;
  const equal = states.findLastIndex((state) => state.ok && isEqual(state.value, before));
  const stepped = last?.document === document ? checkpoints.findIndex(({ id }) => id === last.id) : -1;
  // A lecture that has just been prepared stands at its last checkpoint, and starts from its first.
  const at = stepped >= 0 ? stepped : by > 0 && equal === checkpoints.length - 1 ? -1 : equal;
  const index = at < 0 ? (by > 0 ? 0 : checkpoints.length - 1) : at + by;
  const state = states[index] as Outcome<Project> | undefined;
  if (!state) return store.confirmDone(`This is the ${by > 0 ? 'last' : 'first'} checkpoint.`);
  const { id, name } = checkpoints[index];
  const start = last?.document === document ? last.start : before;
  presenter.setStep({ document, id, start, label: `${index + 1} of ${checkpoints.length}: ${name}` });
  if (!state.ok) return store.notify(state.message);
  restoreVersion(app, state.value, equal >= 0);
  store.compileHeld();
  // Going back marks the lines that the step itself changed.
  const previous = by > 0 && at >= 0 ? success(before) : (states[index - 1] as Outcome<Project> | undefined);
  const markedLines = previous?.ok ? changedLines(previous.value, state.value) : [];
  const isShown = ({ text }: MarkedLine): boolean => placeOfText(text).owner === store.getState().program;
  const first = markedLines.find(isShown) ?? markedLines.at(0);
  store.adoptView({ markedLines, ...(first && viewOfText(first.text)) });
}

export const stepThroughCheckpoints = (app: TeachingContext, by: 1 | -1): Promise<unknown> => {
  const { store } = app;
  return app.presenter.steps(() =>
    step(app, by).catch((error) => store.notify(`The checkpoints cannot be read: ${storageFault(error)}.`)),
  );
};
