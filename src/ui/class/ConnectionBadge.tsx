import type { ReactNode } from 'react';
import type { ConnectionState } from '../../live/connection';
import './ConnectionBadge.css';

const STATES: Readonly<Record<ConnectionState['kind'], string>> = {
  connecting: 'Connecting…',
  live: 'Live',
  lost: 'Connection lost. Trying again…',
  'no-room': 'This class is not on just now. Waiting for it…',
  refused: 'Trying again…',
};

/** `trouble` is what is wrong although the relay answers. */
export function ConnectionBadge({
  state: { kind, reason },
  trouble,
}: {
  state: ConnectionState;
  trouble?: string;
}): ReactNode {
  const isWell = kind === 'live' && !trouble;
  return (
    <b role="status" aria-label="Connection" className={isWell ? 'is-live' : 'warning'}>
      <span aria-hidden>{isWell ? '●' : '▲'}</span> {reason} {(kind === 'live' && trouble) || STATES[kind]}
    </b>
  );
}
