import type { Project } from '../project/types';
import type { WebStorage } from '../storage/web-storage';

/** How far the user has come with one exercise. It stays in this browser. */
export interface Attempt {
  hints: number;
  hasSeenSolution: boolean;
  isSolved: boolean;
}

const storageKey = (id: string): string => `exercise.${id}`;

export const exerciseKey = ({ exercise, preset, title }: Project): string => exercise?.id ?? preset ?? title;

export function readAttempt(webStorage: WebStorage, id: string): Attempt {
  const { hints, hasSeenSolution, isSolved } = webStorage.readJson(storageKey(id));
  return {
    hints: Number(hints) || 0,
    hasSeenSolution: hasSeenSolution === true,
    isSolved: isSolved === true,
  };
}

export const writeAttempt = (webStorage: WebStorage, id: string, attempt: Attempt): boolean =>
  webStorage.write(storageKey(id), JSON.stringify(attempt));
