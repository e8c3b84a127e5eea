import { useCallback, useState, type MouseEvent, type ReactNode } from 'react';
import { PRESETS, type Preset } from 'virtual:course';
import { readAttempt } from '../../course/attempts';
import { hasBegun, isDone, presetToContinue, progressText } from '../../course/progress';
import { presetsMatching, SUMMARIES } from '../../course/search';
import { CardPicture } from '../controls/CardPicture';
import { Modal, type DialogProps } from '../controls/Modal';
import { SearchField } from '../controls/SearchField';
import { useApp } from '../state/context';
import '../controls/tiles.css';
import './Gallery.css';

function Card({ preset, onClose }: { preset: Preset; onClose: () => void }): ReactNode {
  const { store, cardPictures, documents, storage } = useApp();
  const { id, title, isExercise } = preset;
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
  const { isSolved, hasSeenSolution } = readAttempt(storage.webStorage, id);
  return (
    <a className="tile" href={`#preset=${id}`} aria-current={id === store.project().preset} onClick={open}>
      <CardPicture draw={draw} />
      {isExercise && (
        <span className={`tag ${isSolved ? 'met' : ''}`}>
          {isSolved ? `✓ Solved${hasSeenSolution ? ', with help' : ''}` : 'Exercise'}
        </span>
      )}
      {!isExercise && isDone(storage.webStorage, preset) && <span className="tag met">✓ Read</span>}
      <b>{title}</b>
      <small>{SUMMARIES.get(id)}</small>
    </a>
  );
}

export default function Gallery({ onClose }: DialogProps): ReactNode {
  const { documents, storage } = useApp();
  const [query, setQuery] = useState('');
  const found = presetsMatching(query);
  const next = presetToContinue(storage.webStorage);
  const open = (preset: Preset | undefined): void => {
    if (!preset) return;
    onClose();
    void documents.openPreset(preset.id);
  };
  return (
    <Modal title="Presets" className="tall extra-wide" onClose={onClose}>
      <SearchField
        label="Search the presets"
        placeholder="Search, as in “perspective” or “exercise”"
        query={query}
        onChange={setQuery}
        onEnter={() => open(found.at(0))}
      />
      <div className="scroll">
        {!query && (
          <div className="row continue">
            {next ? (
              <button className="primary" onClick={() => open(next)}>
                {hasBegun(storage.webStorage) ? 'Continue' : 'Start'} with “{next.title}”
              </button>
            ) : (
              <b className="met">✓ You have finished the course.</b>
            )}
            <small>{progressText(storage.webStorage, PRESETS)}</small>
          </div>
        )}
        {!found.length && <p>No preset matches. Try another word.</p>}
        {[...new Set(found.map(({ chapter }) => chapter))].map((chapter) => (
          <div key={chapter} role="group" aria-label={chapter}>
            <div className="row chapter-title">
              <h3>{chapter}</h3>
              <small>
                {progressText(
                  storage.webStorage,
                  PRESETS.filter((preset) => preset.chapter === chapter),
                )}
              </small>
            </div>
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
