import { useEffect, useRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { isSolved, solve } from '../../project/exercise';
import type { Exercise } from '../../project/types';
import { Prose } from '../prose/Prose';
import { useApp } from '../state/context';
import { Verdicts } from './Verdicts';
import './Goal.css';

/** The hints and the solution that have been asked for. Each new one is scrolled into sight. */
export function Help({ exercise: { hints, solution } }: { exercise: Exercise }): ReactNode {
  const { attempt } = useStore(useApp().exercise.store);
  const opened = [
    ...hints.slice(0, attempt.hints).map((text, i) => ({ label: `Hint ${i + 1}`, text })),
    ...(attempt.hasSeenSolution && solution ? [{ label: 'Solution', text: solution }] : []),
  ];
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = list.current;
    const last = element?.lastElementChild;
    if (!element || !last) return undefined;
    // A hint has its height only once its Markdown has loaded.
    const observer = new ResizeObserver(() =>
      element.scrollBy(0, last.getBoundingClientRect().top - element.getBoundingClientRect().top),
    );
    observer.observe(last);
    return () => observer.disconnect();
  }, [opened.length]);
  return (
    opened.length > 0 && (
      <div className="page help" ref={list} role="group" aria-label="Hints" tabIndex={0}>
        {opened.map(({ label, text }) => (
          <div key={label} className="aside" role="note" aria-label={label}>
            <Prose text={text} />
          </div>
        ))}
      </div>
    )
  );
}

/** An exercise's checks above its buttons, which stay in sight below the notes. */
export function GoalBar({ remark, children }: { remark?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="goal-bar">
      <div className="goal-checks" tabIndex={0} role="group" aria-label="Progress">
        <Verdicts />
        {remark}
      </div>
      <div className="row actions">{children}</div>
    </div>
  );
}

/** The children come first among the buttons. */
export function Goal({ exercise, children }: { exercise: Exercise; children: ReactNode }): ReactNode {
  const { store, commands, exercise: exerciseProgress } = useApp();
  const { attempt, verdicts } = useStore(exerciseProgress.store);
  const { hints, withhold } = exercise;
  const remark = (
    <>
      {attempt.isSolved && verdicts && !isSolved(verdicts) && (
        <small className="met">✓ You have solved this before.</small>
      )}
      {withhold && <small>In this exercise, Clipspace does not explain mistakes or offer fixes.</small>}
    </>
  );
  return (
    <GoalBar remark={remark}>
      {children}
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
    </GoalBar>
  );
}
