import type { Project } from '../project/types';
import { readJsonNote, writeNote } from '../storage/local-notes';

/** How far the user has come with one exercise. It stays in this browser. */
export interface Attempt {
  hints: number;
  hasSeenSolution: boolean;
  isSolved: boolean;
}

const noteFor = (id: string): string => `exercise.${id}`;

export const exerciseKey = ({ exercise, preset, title }: Project): string => exercise?.id ?? preset ?? title;

export function readAttempt(id: string): Attempt {
  const { hints, hasSeenSolution, isSolved } = readJsonNote(noteFor(id));
  return {
    hints: Number(hints) || 0,
    hasSeenSolution: hasSeenSolution === true,
    isSolved: isSolved === true,
  };
}

export const writeAttempt = (id: string, attempt: Attempt): boolean =>
  writeNote(noteFor(id), JSON.stringify(attempt));
