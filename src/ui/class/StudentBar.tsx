import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ClassStudent } from '../../app/class/student';
import { MAX_NAME } from '../../live/protocol';
import { MoreMenu } from '../controls/Menu';
import { useApp } from '../state/context';
import { ConnectionBadge } from './ConnectionBadge';
import { withStudent } from './with-class';
import './class-bar.css';

function StudentBar({ student }: { student: ClassStudent }): ReactNode {
  const { connection, isHostThere, isFollowing, hasKeyboard, keyboard, project, fork, sent, name, fault } =
    useStore(student.state.store);
  const { store, documents } = useApp();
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
        problem={isHostThere ? fault : 'The instructor is away. Waiting…'}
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
        onChange={({ target }) => student.state.setName(target.value)}
      />
      {sent && (
        <small role="status">{sent.letter ? 'Sending…' : sent.isRefused ? 'Not taken' : '✓ Received'}</small>
      )}
      {isFollowing ? (
        <>
          {fork && <button onClick={() => void documents.openStored(fork)}>My version</button>}
          <button
            className="primary"
            disabled={!project}
            title="Typing does the same"
            onClick={() => void student.fork()}
          >
            Fork
          </button>
        </>
      ) : (
        <>
          <button onClick={() => void student.sendVersion()}>Send</button>
          <button disabled={!project} onClick={() => store.showDialog('compare')}>
            Compare
          </button>
          <button className="primary" onClick={() => void student.rejoin()}>
            Rejoin
          </button>
        </>
      )}
      <MoreMenu
        text="More for the class"
        items={[
          ...(isFollowing ? [{ label: 'See what the instructor sees', run: () => student.rejoin() }] : []),
          { label: 'Leave the class', run: () => student.leave() },
        ]}
      />
    </div>
  );
}

export default withStudent<object>(StudentBar);
