import { useCallback, useState, type MouseEvent, type ReactNode } from 'react';
import { PRESETS, type Preset } from 'virtual:course';
import { readAttempt } from '../../course/attempts';
import { presetsMatching, SUMMARIES } from '../../course/search';
import { CardPicture } from '../controls/CardPicture';
import { Modal, type DialogProps } from '../controls/Modal';
import { SearchField } from '../controls/SearchField';
import { useApp } from '../state/context';
import '../controls/tiles.css';

function Card({
  preset: { id, title, isExercise },
  onClose,
}: {
  preset: Preset;
  onClose: () => void;
}): ReactNode {
  const { store, cardPictures, documents, storage } = useApp();
  const draw = useCallback(
    (isWanted: () => boolean) => cardPictures.ofPreset(id, isWanted),
    [cardPictures, id],
  );
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onClose();
    void documents.openPreset(id);
  };
  const { isSolved: isDone, hasSeenSolution } = readAttempt(storage.webStorage, id);
  return (
    <a className="tile" href={`#preset=${id}`} aria-current={id === store.project().preset} onClick={open}>
      <CardPicture draw={draw} />
      {isExercise && (
        <span className={`tag ${isDone ? 'met' : ''}`}>
          {isDone ? `✓ Solved${hasSeenSolution ? ', with help' : ''}` : 'Exercise'}
        </span>
      )}
      <b>{title}</b>
      <small>{SUMMARIES.get(id)}</small>
    </a>
  );
}

export default function Gallery({ onClose }: DialogProps): ReactNode {
  const { documents, storage } = useApp();
  const [query, setQuery] = useState('');
  const found = presetsMatching(query);
  const exercises = PRESETS.filter(({ isExercise }) => isExercise);
  const openFirst = (): void => {
    if (!found.length) return;
    onClose();
    void documents.openPreset(found[0].id);
  };
  return (
    <Modal
      title="Presets"
      className="tall extra-wide"
      onClose={onClose}
      actions={
        <small className="name">
          {exercises.filter(({ id }) => readAttempt(storage.webStorage, id).isSolved).length} of{' '}
          {exercises.length} exercises solved
        </small>
      }
    >
      <SearchField
        label="Search the presets"
        placeholder="Search, as in “perspective” or “exercise”"
        query={query}
        onChange={setQuery}
        onEnter={openFirst}
      />
      <div className="scroll">
        {!found.length && <p>No preset matches. Try another word.</p>}
        {[...new Set(found.map(({ chapter }) => chapter))].map((chapter) => (
          <div key={chapter} role="group" aria-label={chapter}>
            <h3>{chapter}</h3>
            <div className="tiles">
              {found
                .filter((preset) => preset.chapter === chapter)
                .map((preset) => (
                  <Card key={preset.id} preset={preset} onClose={onClose} />
                ))}
            </div>
          </div>
        ))}
      </div>
    </Modal>
  );
}
