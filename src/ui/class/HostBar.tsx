import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { COMMANDS } from '../../app/actions/commands';
import { hostStore } from '../../app/class/host-store';
import { abandonClass, handKeyboard } from '../../app/class/hosting';
import { latestVersions } from '../../app/class/inbox';
import { exerciseIdOf, spacedCode } from '../../live/identity';
import { entry } from '../../project/dictionary';
import { useApp, useProject } from '../hooks';
import { ConnectionBadge } from './ConnectionBadge';

export default function HostBar(): ReactNode {
  const { room, connection, students, handIns, solvers, keyboard, fault, inboxFault, isEnded, onScreen } =
    useStore(hostStore);
  const document = useApp((state) => state.document);
  const exercise = exerciseIdOf(useProject());
  const following = students.filter(({ isFollowing }) => isFollowing).length;
  const solved = new Set(entry(solvers, exercise ?? ''));
  const unseen = latestVersions(handIns).filter(({ isSeen }) => !isSeen).length;
  return (
    <div className="class-bar" role="region" aria-label="Class">
      <ConnectionBadge state={connection} trouble={fault ?? inboxFault} />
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
          <button className="primary" onClick={() => handKeyboard()}>
            Take it back
          </button>
        </>
      )}
      <button className={unseen ? 'primary' : ''} onClick={COMMANDS.goLive.run}>
        Class{unseen > 0 && `: ${unseen} new`}
      </button>
      {isEnded && <button onClick={abandonClass}>Ending… Close it now</button>}
    </div>
  );
}
