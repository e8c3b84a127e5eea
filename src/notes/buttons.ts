import { applied } from '../project/applying';
import { together, type Edit } from '../project/edits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Start } from '../project/types';
import { readChange, type Change, type ChangeContext } from './changes';
import type { Control } from './controls';
import type { RenderedNotes } from './markdown';
import type { Mark } from './marks';

/** What pressing a button of the notes does. */
export interface Press {
  edit: Edit;
  /** The part of `edit` that moves sliders. */
  sliders: Edit;
  mark: Mark | undefined;
  view: Start | undefined;
}

const MAX_CHANGES = 100;

/** Reads all of a button's changes, each against the project that those before it leave. One fault stops them all. */
export function readPress(
  context: ChangeContext,
  { address, detail }: Control,
  { blocks }: RenderedNotes,
): Outcome<Press> {
  const written = address ? blocks.get(address)?.split('\n') : detail.split(';');
  if (!written) return failure(`These notes have no block of changes named “${address}”.`);
  const lines = written.map((line) => line.trim()).filter(Boolean);
  if (lines.length > MAX_CHANGES) return failure(`A button may make at most ${MAX_CHANGES} changes.`);
  const changes: Change[] = [];
  let { project } = context;
  for (const line of lines) {
    const change = readChange({ ...context, project }, line);
    if (!change.ok) return change;
    changes.push(change.value);
    if (change.value.edit) project = applied(project, change.value.edit);
  }
  const editOf = (some: Change[]): Edit => together(...some.flatMap(({ edit }) => edit ?? []));
  return success({
    edit: editOf(changes),
    sliders: editOf(changes.filter(({ isSlider }) => isSlider)),
    mark: changes.find(({ mark }) => mark)?.mark,
    view: changes.findLast(({ view }) => view)?.view,
  });
}
