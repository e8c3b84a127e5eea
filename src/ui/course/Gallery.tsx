import { useEffect, useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { PRESETS, type Preset } from 'virtual:course';
import { openPreset, readProject } from '../../app/documents';
import type { Shot } from '../../app/shots';
import { currentProject } from '../../app/store';
import { portrait } from '../../app/studio';
import { readAttempt } from '../../io/attempts';
import { readPreset } from '../../io/presets';
import { Modal } from '../controls/Modal';
import { Still } from '../controls/Still';

const SHOT: Shot = { width: 352, height: 240, time: 0.6 };

const pictures = new Map<string, ImageData>();
let turn: Promise<unknown> = Promise.resolve();

/** One at a time, and only if its card is still in sight by then. An exercise shows its target. */
function drawInTurn(id: string, isWanted: () => boolean): Promise<unknown> {
  const draw = async (): Promise<void> => {
    if (!isWanted() || pictures.has(id)) return;
    const read = await readProject(await readPreset(id));
    if (read.ok)
      pictures.set(id, await portrait(read.value.project.exercise?.target ?? read.value.project, SHOT));
  };
  return (turn = turn.then(draw, draw));
}

function Card({
  preset: { id, title, summary, isExercise },
  onClose,
}: {
  preset: Preset;
  onClose: () => void;
}): ReactNode {
  const link = useRef<HTMLAnchorElement>(null);
  const [image, setImage] = useState(pictures.get(id));
  useEffect(() => {
    let isInSight = false;
    const watcher = new IntersectionObserver((entries) => {
      isInSight = entries[entries.length - 1].isIntersecting;
      void drawInTurn(id, () => isInSight).then(() => setImage(pictures.get(id)));
    });
    if (link.current) watcher.observe(link.current);
    return () => {
      isInSight = false;
      watcher.disconnect();
    };
  }, [id]);
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onClose();
    void openPreset(id);
  };
  const { isSolved: isDone, hasSeenSolution } = readAttempt(id);
  return (
    <a
      ref={link}
      className="preset"
      href={`#preset=${id}`}
      aria-current={id === currentProject().preset}
      onClick={open}
    >
      <Still image={image} label="" className="preset-picture" />
      {isExercise && (
        <span className={`tag ${isDone ? 'met' : ''}`}>
          {isDone ? `✓ Solved${hasSeenSolution ? ', with help' : ''}` : 'Exercise'}
        </span>
      )}
      <b>{title}</b>
      <small>{summary}</small>
    </a>
  );
}

export default function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().split(/\s+/);
  const found = PRESETS.filter(({ id, title, chapter, summary, isExercise }) => {
    const text = `${id} ${title} ${chapter} ${summary} ${isExercise ? 'exercises' : ''}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const exercises = PRESETS.filter(({ isExercise }) => isExercise);
  const openFirst = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !found.length) return;
    event.preventDefault();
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
      <input
        type="search"
        aria-label="Search the presets"
        placeholder="Search, as in “perspective” or “exercise”"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={openFirst}
      />
      <div className="scroll">
        {!found.length && <p>No preset matches. Try another word.</p>}
        {[...new Set(found.map(({ chapter }) => chapter))].map((chapter) => (
          <div key={chapter} role="group" aria-label={chapter}>
            <h3>{chapter}</h3>
            <div className="presets">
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
