import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import { lazy, Suspense, useRef, type ReactNode } from 'react';
import { NARROW } from '../../app/state/media-queries';
import { presetAfter, resetPreset } from '../../app/teaching/course';
import { showNotes } from '../../app/teaching/exercise-actions';
import { setNotes } from '../../project/edits';
import { IconButton } from '../controls/buttons';
import { MoreMenu } from '../controls/Menu';
import { Prose } from '../prose/Prose';
import { Goal, Help } from '../exercise/Goal';
import { usePinnedTask } from '../exercise/use-pinned-task';
import { useApp } from '../state/context';
import { fetchFallback } from '../state/fetch-failures';
import { useAppState, useDocumentKey, useMedia, useProject } from '../state/hooks';
import { NextPreset } from './NextPreset';
import './NotesPanel.css';

const Authoring = lazy(() => import('../exercise/Authoring').catch(fetchFallback));

const EXAMPLE =
  'Markdown, with $maths$. Write {{ model }} for an expression’s live value, in the text or in a formula.';

export function NotesPanel(): ReactNode {
  const app = useApp();
  const { store, commands } = app;
  const { notes = '', exercise } = useProject();
  const mode = useAppState((state) => state.notes);
  const isEdited = useAppState((state) => state.saveStatus !== 'untouched');
  const documentKey = useDocumentKey();
  const isNarrow = useMedia(NARROW);
  const preset = presetAfter(store, 0);
  const isEditing = mode === 'writing' || mode === 'authoring';
  const more = [commands.writeNotes, commands.makeExercise, ...(exercise ? [commands.handIns] : [])];
  return (
    <div className="column notes" role="region" aria-label="Notes">
      <div className="bar">
        {preset && (
          <IconButton {...commands.previousPreset} icon={ChevronLeft} disabled={!presetAfter(store, -1)} />
        )}
        {preset && (
          <IconButton {...commands.nextPreset} icon={ChevronRight} disabled={!presetAfter(store, 1)} />
        )}
        <h2 className="name">{exercise ? 'Exercise' : (preset?.chapter ?? 'Notes')}</h2>
        {preset && isEdited && (
          <button
            className="quiet"
            title="Undo brings your changes back"
            onClick={() => void resetPreset(app)}
          >
            Reset
          </button>
        )}
        <button className="quiet" onClick={() => showNotes(store, isEditing ? 'reading' : 'writing')}>
          {isEditing ? 'Done' : 'Edit'}
        </button>
        <MoreMenu text="More for the notes" items={more} />
        {!isNarrow && <IconButton {...commands.notes} icon={X} />}
      </div>
      {mode === 'authoring' && exercise ? (
        <Suspense key={documentKey}>
          <Authoring exercise={exercise} />
        </Suspense>
      ) : (
        <Page key={`${documentKey} ${mode}`} hasTask={!isEditing && exercise !== undefined}>
          {mode === 'writing' && (
            <textarea
              className="writing"
              aria-label="Notes in Markdown"
              rows={7}
              autoFocus
              placeholder={EXAMPLE}
              value={notes}
              onChange={({ target }) => store.edit(setNotes(target.value), 'notes')}
            />
          )}
          {notes && <Prose text={notes} />}
          {!isEditing && !notes && !exercise && (
            <small>This project has no notes. Press Edit to write some, which travel with its link.</small>
          )}
          {!isEditing && !exercise && <NextPreset />}
        </Page>
      )}
      {!isEditing && exercise && <Help key={documentKey} exercise={exercise} />}
      {mode !== 'authoring' && exercise && (
        <Goal exercise={exercise}>
          <NextPreset />
        </Goal>
      )}
    </div>
  );
}

/** The scrolling area of the notes. */
function Page({ hasTask, children }: { hasTask: boolean; children: ReactNode }): ReactNode {
  const page = useRef<HTMLDivElement>(null);
  usePinnedTask(page, hasTask);
  return (
    <div className="scroll page" ref={page} tabIndex={0}>
      {children}
    </div>
  );
}
