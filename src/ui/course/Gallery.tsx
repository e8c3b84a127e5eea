import { useCallback, useState, type MouseEvent, type ReactNode } from 'react';
import { PRESETS, type Preset } from 'virtual:course';
import { openPreset } from '../../app/documents/documents';
import type { Shot } from '../../app/drawing/shots';
import { cardPicture, cardShot } from '../../app/drawing/studio';
import { currentProject } from '../../app/state/store';
import { readAttempt } from '../../course/attempts';
import { readPreset } from '../../course/presets';
import { presetsMatching, SUMMARIES } from '../../course/search';
import { CardPicture } from '../controls/CardPicture';
import { Modal, type DialogProps } from '../controls/Modal';
import { SearchField } from '../controls/SearchField';

const SHOT: Shot = cardShot(352, 240);

const pictures = new Map<string, ImageData>();

/** An exercise shows its target. */
async function presetPicture(id: string, isWanted: () => boolean): Promise<ImageData | undefined> {
  const image =
    pictures.get(id) ??
    (await cardPicture(
      () => readPreset(id),
      SHOT,
      isWanted,
      (project) => project.exercise?.target ?? project,
    ));
  if (image) pictures.set(id, image);
  return image;
}

function Card({
  preset: { id, title, isExercise },
  onClose,
}: {
  preset: Preset;
  onClose: () => void;
}): ReactNode {
  const draw = useCallback((isWanted: () => boolean) => presetPicture(id, isWanted), [id]);
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onClose();
    void openPreset(id);
  };
  const { isSolved: isDone, hasSeenSolution } = readAttempt(id);
  return (
    <a className="tile" href={`#preset=${id}`} aria-current={id === currentProject().preset} onClick={open}>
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
  const [query, setQuery] = useState('');
  const found = presetsMatching(query);
  const exercises = PRESETS.filter(({ isExercise }) => isExercise);
  const openFirst = (): void => {
    if (!found.length) return;
    onClose();
    void openPreset(found[0].id);
  };
  return (
    <Modal
      title="Presets"
      className="gallery"
      onClose={onClose}
      actions={
        <small className="name">
          {exercises.filter(({ id }) => readAttempt(id).isSolved).length} of {exercises.length} exercises
          solved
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
