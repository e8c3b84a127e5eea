import { useEffect, useState, type ReactNode } from 'react';
import { PROBLEM_TITLES, type Problem } from '../../project/problem';
import { useAppState } from '../state/hooks';

/** The delay before an announcement, in milliseconds. It keeps half-typed code from being read out at every key. */
const ANNOUNCE_DELAY = 800;

function summaryOf(problems: readonly Problem[]): string {
  const [first, ...others] = problems.filter(({ severity }) => severity !== 'hint');
  if (!first) return '';
  const place = first.stage
    ? ` in the ${first.file ?? `${first.stage} shader`}${first.line ? `, line ${first.line}` : ''}`
    : '';
  return `${first.severity === 'error' ? 'Error' : 'Warning'}${place}: ${PROBLEM_TITLES[first.code]}.${others.length ? ` And ${others.length} more.` : ''}`;
}

/**
 * Announces the first problem to screen readers, and announces when none is left. It stays mounted whichever
 * tab is open.
 */
export function Announcer(): ReactNode {
  const summary = useAppState(({ problems }) => summaryOf(problems));
  const [announcement, setAnnouncement] = useState('');
  useEffect(() => {
    const timer = setTimeout(
      () => setAnnouncement((before) => summary || (before && 'No problems.')),
      ANNOUNCE_DELAY,
    );
    return () => clearTimeout(timer);
  }, [summary]);
  return (
    <div className="visually-hidden" aria-live="polite" aria-atomic data-announcer>
      {announcement}
    </div>
  );
}
