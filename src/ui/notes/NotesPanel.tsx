import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import { lazy, Suspense, useEffect, useRef, type ReactNode } from 'react';
import { COMMANDS } from '../../app/actions/commands';
import { edit } from '../../app/state/editing';
import { NARROW } from '../../app/state/view-state';
import { presetAfter, resetPreset } from '../../app/teaching/course';
import { showNotes } from '../../app/teaching/exercises';
import { setNotes } from '../../project/edits';
import { IconButton } from '../controls/buttons';
import { MoreMenu } from '../controls/Menu';
import { Prose } from '../controls/Prose';
import { Goal } from '../exercise/Goal';
import { useApp, useMedia, useProject } from '../hooks';
import { unfetched } from '../unfetched';

const Authoring = lazy(() => import('../exercise/Authoring').catch(unfetched));

const EXAMPLE =
  'Markdown, with $maths$. Write {{ model }} for an expression’s live value, in the text or in a formula.';

export function NotesPanel(): ReactNode {
  const { notes = '', exercise } = useProject();
  const mode = useApp((state) => state.notes);
  const isEdited = useApp((state) => state.saveStatus !== 'untouched');
  const document = useApp((state) => state.document);
  const isNarrow = useMedia(NARROW);
  const preset = presetAfter(0);
  const isEditing = mode === 'writing' || mode === 'authoring';
  const more = [COMMANDS.writeNotes, COMMANDS.makeExercise, ...(exercise ? [COMMANDS.handIns] : [])];
  return (
    <div className="column notes" role="region" aria-label="Notes">
      <div className="bar">
        {preset && <IconButton {...COMMANDS.previousPreset} icon={ChevronLeft} disabled={!presetAfter(-1)} />}
        {preset && <IconButton {...COMMANDS.nextPreset} icon={ChevronRight} disabled={!presetAfter(1)} />}
        <h2 className="name">{exercise ? 'Exercise' : (preset?.chapter ?? 'Notes')}</h2>
        {preset && isEdited && (
          <button className="quiet" title="Undo brings your changes back" onClick={() => void resetPreset()}>
            Reset
          </button>
        )}
        <button className="quiet" onClick={() => showNotes(isEditing ? 'reading' : 'writing')}>
          {isEditing ? 'Done' : 'Edit'}
        </button>
        <MoreMenu text="More for the notes" items={more} />
        {!isNarrow && <IconButton {...COMMANDS.notes} icon={X} />}
      </div>
      <Page key={mode} document={document}>
        {mode === 'authoring' && exercise && (
          <Suspense>
            <Authoring exercise={exercise} />
          </Suspense>
        )}
        {mode === 'writing' && (
          <textarea
            className="writing"
            aria-label="Notes in Markdown"
            rows={7}
            autoFocus
            placeholder={EXAMPLE}
            value={notes}
            onChange={({ target }) => edit(setNotes(target.value), 'notes')}
          />
        )}
        {mode !== 'authoring' && notes && <Prose text={notes} />}
        {!isEditing && !notes && !exercise && (
          <small>This project has no notes. Press Edit to write some, which travel with its link.</small>
        )}
        {!isEditing && exercise && <Goal exercise={exercise} />}
      </Page>
    </div>
  );
}

/** Another project's notes start at their top. */
function Page({ document, children }: { document: object; children: ReactNode }): ReactNode {
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => void page.current?.scrollTo(0, 0), [document]);
  return (
    <div className="scroll page" ref={page} tabIndex={0}>
      {children}
    </div>
  );
}
