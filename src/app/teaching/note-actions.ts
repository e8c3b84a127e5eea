import { readPress } from '../../notes/buttons';
import type { ChangeContext } from '../../notes/changes';
import type { Control } from '../../notes/controls';
import { showsValueOf } from '../../notes/live-values';
import type { RenderedNotes } from '../../notes/markdown';
import { findMark, type LinesMark, type Mark } from '../../notes/marks';
import { isEqual } from '../../project/equality';
import { placeOfText, type MarkedLine } from '../../project/marked-lines';
import { withChangesOf } from '../../project/merge';
import type { Project, Start } from '../../project/types';
import type { Preview } from '../drawing/preview';
import type { AppState } from '../state/app-state';
import { isNarrow } from '../state/media-queries';
import { afterEdit, type Store } from '../state/store';
import { startFor, viewOfText, viewStateAtStart, type Tab } from '../state/view-state';

// What the links and buttons in notes do.

interface NotesContext {
  store: Store;
  preview: Preview;
}

export const changeContextOf = ({ store, preview }: NotesContext): ChangeContext => ({
  project: store.project(),
  evaluate: (project, expression) => preview.evaluatorFor(project).evaluate(expression),
});

const linesOf = ({ text, first, last }: LinesMark): MarkedLine[] =>
  Array.from({ length: last - first + 1 }, (_, i) => ({ text, line: first + i, kind: 'highlighted' }));

/** Marks one thing in place of the last. With nothing, the marks are cleared. */
function setMark(store: Store, mark: Mark | undefined): void {
  store.markLines(mark?.kind === 'lines' ? linesOf(mark) : []);
  store.markPart(mark?.kind === 'lines' ? undefined : mark);
}

const tabOfMatrix = (matrix: string): Tab =>
  matrix === 'view' || matrix === 'projection' ? 'Camera' : matrix === 'model' ? 'Scene' : 'Uniforms';

function bringIntoSight(store: Store, mark: Mark): void {
  if (mark.kind === 'cell') return store.showPanel(tabOfMatrix(mark.matrix));
  if (mark.kind === 'step') {
    store.select(mark.address, { activeStep: mark.index });
    return store.showPanel('Scene');
  }
  store.adoptView(viewOfText(mark.text));
  const where = placeOfText(mark.text).where as NonNullable<AppState['reveal']>['where'];
  store.revealInEditor({ where, line: mark.first, column: 1, lastLine: mark.last });
}

function showView(store: Store, view: Start): void {
  const [state, project] = [store.getState(), store.project()];
  const { stage, lines, code, panel, ...kept } = startFor(state, project);
  const namesTab = view.stage ?? view.code ?? view.panel;
  const shown = viewStateAtStart({
    ...project,
    start: { ...kept, ...(!namesTab && { stage, lines, code, panel }), ...view },
  });
  const tab = !namesTab && { stage: state.stage, front: state.front, panel: state.panel };
  store.adoptView({ ...shown, ...tab, notes: state.notes, showsGhost: state.showsGhost });
}

const pressKey = ({ address, detail }: Control): string => address || detail;

function press(app: NotesContext, control: Control, notes: RenderedNotes): void {
  const { store } = app;
  const read = readPress(changeContextOf(app), control, notes);
  if (!read.ok) return store.notify(read.message);
  const { edit, sliders, mark, view } = read.value;
  // Sliders are not put back, so that the reader can move them while the other changes stand.
  const before = afterEdit(store.project(), sliders);
  store.edit(edit);
  if (!isEqual(before, store.project())) store.rememberPress(pressKey(control), before, store.project());
  if (mark) setMark(store, mark);
  // On a phone the change would take the place of the notes that explain it.
  if (mark && !isNarrow()) bringIntoSight(store, mark);
  if (view) showView(store, view);
}

/** Follows a link of the notes, or presses a button. */
export function activateControl(app: NotesContext, control: Control, notes: RenderedNotes): void {
  const { store } = app;
  const found = findMark(store.project(), control);
  if (!found) return press(app, control, notes);
  if (!found.ok) return store.notify(found.message);
  const mark = found.value;
  setMark(store, mark);
  const isInNotes = mark.kind === 'cell' && notes.formulas.some(({ tex }) => showsValueOf(tex, mark.matrix));
  if (!isInNotes) bringIntoSight(store, mark);
}

/**
 * Returns the project without a button's changes. That is undefined unless they all still stand, so putting them back
 * never loses a later edit.
 */
export function withoutPress(
  project: Project,
  presses: AppState['presses'],
  control: Control,
): Project | undefined {
  const pressed = presses.get(pressKey(control));
  if (!pressed) return undefined;
  const { before, after } = pressed;
  return isEqual(withChangesOf(before, after, project), project)
    ? withChangesOf(after, before, project)
    : undefined;
}
