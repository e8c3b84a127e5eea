import { useEffect, useRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { presetAfter } from '../../app/teaching/course';
import { markRead } from '../../course/progress';
import { isSolved } from '../../project/exercise';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';
import './NextPreset.css';

/** How long the end of a lesson must stay in sight. Until its notes are typeset, it is in sight for a moment. Milliseconds. */
const READING_TIME = 1000;

/** Leads on from the end of a lesson, or from a solved exercise. A lesson whose end has been seen counts as read. */
export function NextPreset(): ReactNode {
  const { store, storage, commands, exercise: exerciseProgress } = useApp();
  const { exercise } = useProject();
  const isMet = useStore(exerciseProgress.store, ({ verdicts = [] }) => isSolved(verdicts));
  const [preset, next] = [presetAfter(store, 0), presetAfter(store, 1)];
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!preset || preset.isExercise || !button.current) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const observer = new IntersectionObserver((entries) => {
      clearTimeout(timer);
      if (entries.at(-1)?.isIntersecting)
        timer = setTimeout(() => markRead(storage.webStorage, preset.id), READING_TIME);
    });
    observer.observe(button.current);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, [preset, storage]);
  if (!preset || (exercise && !isMet)) return null;
  const goOn = (): void => {
    if (!preset.isExercise) markRead(storage.webStorage, preset.id);
    commands.nextPreset.run();
  };
  const kind = next?.chapter !== preset.chapter ? ' chapter' : next.isExercise ? ' exercise' : '';
  return (
    <button ref={button} className="primary next-preset" onClick={goOn}>
      {next ? `Next${kind}: ${next.title}` : 'That was the last one. See your progress'}
    </button>
  );
}
