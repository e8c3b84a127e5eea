import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { isSolved, solve } from '../../project/exercise';
import type { Exercise } from '../../project/types';
import { Prose } from '../prose/Prose';
import { useApp } from '../state/context';
import { Verdicts } from './Verdicts';

export function Goal({ exercise }: { exercise: Exercise }): ReactNode {
  const { store, commands, exercise: exerciseProgress } = useApp();
  const { attempt, verdicts } = useStore(exerciseProgress.store);
  const { hints, solution, withhold } = exercise;
  return (
    <>
      <Verdicts />
      {attempt.isSolved && verdicts && !isSolved(verdicts) && (
        <small className="met">✓ You have solved this before.</small>
      )}
      {hints.slice(0, attempt.hints).map((hint, i) => (
        <div key={i} className="aside" role="note" aria-label={`Hint ${i + 1}`}>
          <Prose text={hint} />
        </div>
      ))}
      {attempt.hasSeenSolution && solution && (
        <div className="aside" role="note" aria-label="Solution">
          <Prose text={solution} />
        </div>
      )}
      <div className="row actions">
        {attempt.hints < hints.length && (
          <button onClick={() => exerciseProgress.updateAttempt({ hints: attempt.hints + 1 })}>
            {attempt.hints ? 'Another hint' : 'Hint'}
          </button>
        )}
        {attempt.hasSeenSolution ? (
          <button
            title="Undo brings your own work back"
            onClick={() => store.editKeepingGuesses(solve(exercise))}
          >
            Apply the solution
          </button>
        ) : (
          <button onClick={() => exerciseProgress.updateAttempt({ hasSeenSolution: true })}>
            Show the solution
          </button>
        )}
        <button onClick={() => void commands.share.run()}>Hand in as a link</button>
      </div>
      {withhold && <small>In this exercise, Clipspace does not explain mistakes or offer fixes.</small>}
    </>
  );
}
