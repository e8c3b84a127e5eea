import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { forkClass, leaveClass, rejoinClass, sendVersion } from '../../app/class/joining';
import { setStudentName, studentStore } from '../../app/class/student-store';
import { openStored } from '../../app/documents/documents';
import { showDialog } from '../../app/state/store';
import { MAX_NAME } from '../../live/protocol';
import { MoreMenu } from '../controls/Menu';
import { ConnectionBadge } from './ConnectionBadge';

export default function StudentBar(): ReactNode {
  const { connection, isHostThere, isFollowing, hasKeyboard, keyboard, project, fork, sent, name, fault } =
    useStore(studentStore);
  const typist = keyboard ? <bdi>{keyboard.name}</bdi> : 'the instructor';
  const place = isFollowing ? (
    hasKeyboard ? (
      <b>You have the keyboard</b>
    ) : (
      <>Following {typist}</>
    )
  ) : hasKeyboard ? (
    <b>Rejoin to take the keyboard</b>
  ) : (
    'On your own version'
  );
  return (
    <div className="class-bar" role="region" aria-label="Class">
      <ConnectionBadge
        state={connection}
        trouble={isHostThere ? fault : 'The instructor is away. Waiting…'}
      />
      <span className="name" aria-live="polite">
        {place}
      </span>
      <input
        aria-label="Your name"
        placeholder="Your name"
        maxLength={MAX_NAME}
        className="own-text"
        value={name}
        onChange={({ target }) => setStudentName(target.value)}
      />
      {sent && (
        <small role="status">{sent.letter ? 'Sending…' : sent.isRefused ? 'Not taken' : '✓ Received'}</small>
      )}
      {isFollowing ? (
        <>
          {fork && <button onClick={() => void openStored(fork)}>My version</button>}
          <button
            className="primary"
            disabled={!project}
            title="Typing does the same"
            onClick={() => void forkClass()}
          >
            Fork
          </button>
        </>
      ) : (
        <>
          <button onClick={() => void sendVersion()}>Send</button>
          <button disabled={!project} onClick={() => showDialog('compare')}>
            Compare
          </button>
          <button className="primary" onClick={() => void rejoinClass()}>
            Rejoin
          </button>
        </>
      )}
      <MoreMenu
        text="More for the class"
        items={[
          ...(isFollowing ? [{ label: 'See what the instructor sees', run: rejoinClass }] : []),
          { label: 'Leave the class', run: leaveClass },
        ]}
      />
    </div>
  );
}
