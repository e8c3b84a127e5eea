import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ClassHost } from '../../app/class/host';
import { latestVersions } from '../../app/class/host-state';
import { exerciseIdOf, spacedCode } from '../../live/identity';
import { entry } from '../../project/dictionary';
import { useApp } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import { ConnectionBadge } from './ConnectionBadge';
import { withHost } from './with-class';
import './class-bar.css';

function HostBar({ host }: { host: ClassHost }): ReactNode {
  const { room, connection, students, handIns, solvers, keyboard, fault, inboxFault, isEnded, onScreen } =
    useStore(host.state.store);
  const { commands } = useApp();
  const document = useAppState((state) => state.document);
  const exercise = exerciseIdOf(useProject());
  const following = students.filter(({ isFollowing }) => isFollowing).length;
  const solved = new Set(entry(solvers, exercise ?? ''));
  const unseen = latestVersions(handIns).filter(({ isSeen }) => !isSeen).length;
  return (
    <div className="class-bar" role="region" aria-label="Class">
      <ConnectionBadge state={connection} problem={fault ?? inboxFault} />
      <span>
        Code <code className="class-code">{spacedCode(room)}</code>
      </span>
      <span>
        {following} following{students.length > following && `, ${students.length - following} on their own`}
      </span>
      {exercise && (
        <span>
          {solved.size} of {new Set([...solved, ...students.map(({ id }) => id)]).size} solved
        </span>
      )}
      <span className="name" />
      {onScreen?.document === document && (
        <>
          <span role="status">
            This is <bdi>{onScreen.name}</bdi>’s version.
          </span>
          <button className="primary" onClick={() => history.back()}>
            Back to mine
          </button>
        </>
      )}
      {keyboard && (
        <>
          <span>
            <bdi>{keyboard.name}</bdi> has the keyboard
          </span>
          <button className="primary" onClick={() => host.handKeyboard()}>
            Take it back
          </button>
        </>
      )}
      <button className={unseen ? 'primary' : ''} onClick={commands.goLive.run}>
        Class{unseen > 0 && `: ${unseen} new`}
      </button>
      {isEnded && <button onClick={() => host.abandon()}>Ending… Close it now</button>}
    </div>
  );
}

export default withHost<object>(HostBar);
