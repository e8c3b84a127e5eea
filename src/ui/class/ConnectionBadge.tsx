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

/** Shows the state of the connection. `problem` describes what is wrong even though the relay answers. */
export function ConnectionBadge({
  state: { kind, reason },
  problem,
}: {
  state: ConnectionState;
  problem?: string;
}): ReactNode {
  const isHealthy = kind === 'live' && !problem;
  return (
    <b role="status" aria-label="Connection" className={isHealthy ? 'is-live' : 'warning'}>
      <span aria-hidden>{isHealthy ? '●' : '▲'}</span> {reason} {(kind === 'live' && problem) || STATES[kind]}
    </b>
  );
}
