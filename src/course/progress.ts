import { OPENING_PRESET, PRESETS, type Preset } from 'virtual:course';
import type { WebStorage } from '../storage/web-storage';
import { readAttempt } from './attempts';

// How far the user has come in the course. Like the attempts at exercises, it stays in this browser.

const LAST_KEY = 'course.last';

const lessonKey = (id: string): string => `lesson.${id}`;

export const markRead = (storage: WebStorage, id: string): boolean => storage.write(lessonKey(id), 'read');

/** The opening preset does not count, since every plain visit opens it. */
export const markOpened = (storage: WebStorage, id: string): boolean =>
  id !== OPENING_PRESET && storage.write(LAST_KEY, id);

/** Returns true for a lesson that has been read to its end, or an exercise that has been solved. */
export const isDone = (storage: WebStorage, { id, isExercise }: Preset): boolean =>
  isExercise ? readAttempt(storage, id).isSolved : storage.read(lessonKey(id)) !== null;

export const hasBegun = (storage: WebStorage): boolean => storage.read(LAST_KEY) !== null;

/** Returns the first preset that is not done, from the one last opened onwards and then from the start. */
export function presetToContinue(storage: WebStorage): Preset | undefined {
  const id = storage.read(LAST_KEY);
  const last = PRESETS.findIndex((preset) => preset.id === id);
  return [...PRESETS.slice(Math.max(0, last)), ...PRESETS].find((preset) => !isDone(storage, preset));
}

/** Returns words such as “2 of 6 lessons read · 0 of 2 exercises solved”. */
export function progressText(storage: WebStorage, presets: readonly Preset[]): string {
  const share = (isExercise: boolean, noun: string, verb: string): string[] => {
    const all = presets.filter((preset) => preset.isExercise === isExercise);
    const done = all.filter((preset) => isDone(storage, preset));
    return all.length ? [`${done.length} of ${all.length} ${noun}${all.length > 1 ? 's' : ''} ${verb}`] : [];
  };
  return [...share(false, 'lesson', 'read'), ...share(true, 'exercise', 'solved')].join(' · ');
}
