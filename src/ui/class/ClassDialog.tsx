import { useCallback, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ClassHost } from '../../app/class/host';
import { latestVersions, studentName } from '../../app/class/host-state';
import { exerciseIdOf, spacedCode } from '../../live/identity';
import { NO_RELAY } from '../../live/requests';
import { entry } from '../../project/dictionary';
import { isLoopback } from '../../site/site';
import { Segmented } from '../controls/buttons';
import { Modal, type DialogProps } from '../controls/Modal';
import { CopyField } from '../share/CopyField';
import { QrCode } from '../share/QrCode';
import { useAppState, useLoaded, useProject } from '../state/hooks';
import { ConnectionBadge } from './ConnectionBadge';
import { SentVersions } from './SentVersions';
import { withHost } from './with-class';
import './ClassDialog.css';

function Invitation({ host }: { host: ClassHost }): ReactNode {
  const { link, room } = useStore(host.state.store);
  const { host: address, hostname, pathname } = new URL(link);
  const steps = (
    <span className="invitation">
      <span>
        Open{' '}
        <b>
          {address}
          {pathname}#join
        </b>{' '}
        and type
      </span>
      <code className="class-code" aria-label="Code">
        {spacedCode(room)}
      </code>
    </span>
  );
  return (
    <div className="with-qr">
      <div>
        {steps}
        <CopyField label="Students’ link" text={link} />
        {isLoopback(hostname) && (
          <p className="warning">
            Only this computer can open it. For a classroom, start Clipspace with{' '}
            <code>clipspace --host</code>.
          </p>
        )}
        <p>
          <small>Students see whatever you open in this tab.</small>
        </p>
      </div>
      <QrCode text={link}>{steps}</QrCode>
    </div>
  );
}

function Students({ host, onHanded }: { host: ClassHost; onHanded: () => void }): ReactNode {
  const { students, keyboard, solvers } = useStore(host.state.store);
  const solved = new Set(entry(solvers, exerciseIdOf(useProject()) ?? ''));
  const sorted = students.toSorted((a, b) => studentName(a).localeCompare(studentName(b)));
  if (!students.length) return <p>Nobody has joined yet.</p>;
  return (
    <ul className="plain-list people" aria-label="Students">
      {sorted.map((student) => (
        <li key={student.id} className="row">
          <bdi className="name">{studentName(student)}</bdi>
          <small>
            {solved.has(student.id) ? '✓ Solved' : student.isFollowing ? 'Following' : 'On their own'}
          </small>
          <button
            onClick={() => {
              host.handKeyboard(keyboard?.student === student.id ? undefined : student);
              onHanded();
            }}
          >
            {keyboard?.student === student.id ? 'Take it back' : 'Hand the keyboard'}
          </button>
        </li>
      ))}
    </ul>
  );
}

function NoRelay({ message }: { message: string }): ReactNode {
  return (
    <>
      <p role="alert">{message}</p>
      {message === NO_RELAY && (
        <>
          <p>
            To start one, get Clipspace onto your own computer, and run this in its folder. It needs Node, and
            no account.
          </p>
          <pre>npm start -- --host</pre>
          <p>
            Then go live from the address that it prints. A site that is built with{' '}
            <code>CLIPSPACE_RELAY</code> set to a relay’s address uses that one.
          </p>
        </>
      )}
    </>
  );
}

function ClassDialog({ host, onClose }: DialogProps & { host: ClassHost }): ReactNode {
  const started = useLoaded(useCallback(() => host.goLive(), [host]));
  const isHost = useAppState(({ classRole }) => classRole === 'host');
  const { connection, students, handIns, isEnded } = useStore(host.state.store);
  const [tab, setTab] = useState<'invite' | 'students' | 'sent'>(() =>
    isHost && handIns.some(({ isSeen }) => !isSeen) ? 'sent' : 'invite',
  );
  const [isAsking, setAsking] = useState(false);
  const tabs = {
    invite: 'Invite',
    students: `Students: ${students.length}`,
    sent: `Sent versions: ${latestVersions(handIns).length}`,
  };
  const end = isHost && (
    <button disabled={isEnded} onClick={() => (isAsking ? void host.end() : setAsking(true))}>
      {isEnded ? 'Ending…' : isAsking ? 'End it for everyone' : 'End the class'}
    </button>
  );
  return (
    <Modal
      title={isHost ? 'Your class' : 'Go live'}
      className="wide class-dialog"
      onClose={onClose}
      actions={end}
    >
      {!isHost &&
        (started?.ok === false ? <NoRelay message={started.message} /> : <p>Looking for the relay…</p>)}
      {isHost && (
        <>
          <div className="row wrap">
            <Segmented label="Show" value={tab} options={tabs} onChange={setTab} />
            <ConnectionBadge state={connection} />
          </div>
          {tab === 'invite' && <Invitation host={host} />}
          {tab === 'students' && <Students host={host} onHanded={onClose} />}
          {tab === 'sent' && <SentVersions host={host} onShown={onClose} />}
        </>
      )}
    </Modal>
  );
}

export default withHost<DialogProps>(ClassDialog);
