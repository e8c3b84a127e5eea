import { useEffect, useState, type ReactNode } from 'react';
import { PROBLEM_TITLES, type Problem } from '../../project/problem';
import { useAppState } from '../state/hooks';

/** So that half-typed code is not read out at every key. Milliseconds. */
const PAUSE = 800;

function summaryOf(problems: readonly Problem[]): string {
  const [first, ...others] = problems.filter(({ severity }) => severity !== 'hint');
  if (!first) return '';
  const place = first.stage
    ? ` in the ${first.file ?? `${first.stage} shader`}${first.line ? `, line ${first.line}` : ''}`
    : '';
  return `${first.severity === 'error' ? 'Error' : 'Warning'}${place}: ${PROBLEM_TITLES[first.code]}.${others.length ? ` And ${others.length} more.` : ''}`;
}

/** Tells screen readers of the first problem, and when the last has gone. It is always there, whichever tab is open. */
export function Announcer(): ReactNode {
  const summary = useAppState(({ problems }) => summaryOf(problems));
  const [said, say] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => say((before) => summary || (before && 'No problems.')), PAUSE);
    return () => clearTimeout(timer);
  }, [summary]);
  return (
    <div className="visually-hidden" aria-live="polite" aria-atomic data-announcer>
      {said}
    </div>
  );
}
