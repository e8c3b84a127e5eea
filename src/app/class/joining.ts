import { ClassConnection } from '../../live/connection';
import { codeOf, exerciseIdOf, idOf, isCode, isId, newSecret, tidyCode } from '../../live/identity';
import { readParts } from '../../live/parts';
import { BEAT } from '../../live/protocol';
import { findRelay, roomWithCode } from '../../live/requests';
import { sharedIn } from '../../live/shared-state';
import { entry } from '../../project/dictionary';
import { isSolved } from '../../project/exercise';
import { failure, success, type Outcome } from '../../project/outcome';
import { writeNote } from '../../storage/local-notes';
import { writeJournal } from '../../storage/saving';
import { currentAutosave, openFragment, openStored } from '../documents/documents';
import { caretStore } from '../state/caret';
import { currentProject, notify, store } from '../state/store';
import { standingStore } from '../teaching/exercises';
import { Follower } from './follower';
import { keepClassProject } from './keepsakes';
import { JOINED_NOTE } from './notes';
import { Outbox } from './outbox';
import { paced } from './pacing';
import {
  lastJoined,
  startJoined,
  studentStore,
  updateJoined,
  updateStudent,
  type Joined,
} from './student-store';

// A student's side of a live class. This is fetched when first needed.

/** Milliseconds: how long a link waits for the class before it shows an empty screen, and how long the instructor may be silent. */
const PATIENCE = 8000;
const HOST_SILENCE = 3 * BEAT;

interface Attendance {
  follower: Follower;
  outbox: Outbox;
  /** Settles once the class has been read, or has not come. */
  arrival: Promise<unknown>;
  /** Settles once its end has been dealt with, if it has ended. */
  ending?: Promise<void>;
  stop: () => void;
}

let attendance: Attendance | undefined;

function stopAttending(): void {
  attendance?.stop();
  attendance = undefined;
  writeNote(JOINED_NOTE, null);
  caretStore.setState({ followed: undefined });
  store.setState(({ dialog }) => ({
    classRole: undefined,
    dialog: dialog === 'compare' ? undefined : dialog,
  }));
}

/** Keeps the instructor's project, and opens it unless the student is at work on something else. */
async function part(follower: Follower, what: string, opens: boolean): Promise<void> {
  const checkpoints = sharedIn(follower.parts, 'checkpoints');
  stopAttending();
  await follower.assetsArrived();
  const id = await keepClassProject(follower.contents, checkpoints);
  if (opens) await (id ? openStored(id, 'replaceState') : openFragment('', 'replaceState'));
  notify(
    id
      ? `${what} Its project is in My projects${checkpoints?.length ? ', with its checkpoints' : ''}.`
      : what,
  );
}

export async function leaveClass(): Promise<void> {
  if (attendance)
    await part(attendance.follower, 'You have left the class.', attendance.follower.isFollowing);
}

function noteProgress(follower: Follower): void {
  const { isFollowing, fork } = follower;
  const before = studentStore.getState();
  updateStudent({ isFollowing });
  if (fork !== undefined && fork !== before.fork) updateJoined({ fork });
  if (before.isFollowing && !isFollowing) {
    caretStore.setState({ followed: undefined });
    store.setState({ isBorrowed: false, heldCode: undefined });
  }
  const { verdicts = [] } = standingStore.getState();
  const solved = !isFollowing && isSolved(verdicts) ? exerciseIdOf(currentProject()) : undefined;
  if (solved && solved !== before.solved) updateJoined({ solved });
}

function attend(joined: Joined): Attendance {
  attendance?.stop();
  startJoined(joined);
  store.setState({ classRole: 'student' });
  let arrive = (): void => undefined;
  let hostSeenAt = performance.now();
  const follower: Follower = new Follower(
    () => connection,
    () => read(),
  );
  const outbox = new Outbox(() => connection, follower.contents);
  const read = paced(async () => {
    const { document } = connection;
    if (!document || attendance !== own) return 0;
    await follower.read(readParts(document));
    const room = sharedIn(follower.parts, 'room');
    const { sent } = studentStore.getState();
    if (sent?.letter && (entry(room?.received, idOf(joined.secret)) ?? 0) >= sent.number)
      updateJoined({ sent: { number: sent.number } });
    const refusal = entry(room?.refused, idOf(joined.secret));
    if (sent?.letter && refusal?.number === sent.number) {
      updateJoined({ sent: { number: sent.number, isRefused: true } });
      notify(`The instructor’s page did not take your version. ${refusal.reason.slice(0, 300)}`);
    }
    if (room?.isEnded && attendance === own)
      own.ending = part(follower, 'The class has ended.', follower.isFollowing || isAwaited);
    if (room) void follower.assetsArrived().then(arrive);
    return 0;
  });
  const connection: ClassConnection = new ClassConnection(
    joined.relay,
    'student',
    joined.room,
    joined.secret,
    {
      onState(state) {
        if (state.kind === 'live') hostSeenAt = performance.now();
        else arrive();
        updateStudent({ connection: state });
      },
      onDocument(_, isFirst) {
        if (isFirst) outbox.restart();
        read();
      },
      onNews({ kind }) {
        if (kind === 'host') hostSeenAt = performance.now();
        updateStudent({ isHostThere: performance.now() - hostSeenAt < HOST_SILENCE });
        if (kind === 'host') outbox.remind();
        else read();
      },
    },
  );
  const follow = (): void => {
    noteProgress(follower);
    outbox.flush();
  };
  const subscriptions = [store, standingStore, studentStore, caretStore].map((watched) =>
    watched.subscribe(follow),
  );
  // In case the class never gets a proper end.
  const closing = (): void => {
    void keepClassProject(follower.contents);
    writeJournal();
  };
  window.addEventListener('pagehide', closing);
  const own: Attendance = {
    follower,
    outbox,
    arrival: new Promise<void>((resolve) => setTimeout((arrive = resolve), PATIENCE)),
    stop() {
      for (const unsubscribe of subscriptions) unsubscribe();
      window.removeEventListener('pagehide', closing);
      connection.close();
    },
  };
  return (attendance = own);
}

/** A link is waiting for the class to show. */
let isAwaited = false;

async function findClass(typed: string): Promise<Outcome<Joined>> {
  const code = tidyCode(typed);
  const known = store.getState().classRole === 'student' ? studentStore.getState() : lastJoined();
  if (known && (known.room === code || codeOf(known.room) === code)) return success(known);
  if (!isId(code) && !isCode(code))
    return failure(
      'A class’s code has six letters and digits. If this was a link, it is cut off or damaged.',
    );
  const relay = await findRelay();
  if (!relay.ok) return relay;
  const room = isId(code) ? success(code) : await roomWithCode(relay.value.url, code);
  return room.ok ? success({ room: room.value, relay: relay.value.url, secret: newSecret() }) : room;
}

/** Gives the room that a code or an id stands for. */
export async function checkCode(typed: string): Promise<Outcome<string>> {
  const found = await findClass(typed);
  return found.ok ? success(found.value.room) : found;
}

/** Takes a room's id or its code. */
export async function joinClass(typed: string): Promise<Outcome<unknown>> {
  if (store.getState().classRole === 'host')
    return failure('This tab is teaching a class. Open the link in another tab to see what students see.');
  const found = await findClass(typed);
  if (!found.ok) return found;
  if (attendance && studentStore.getState().room !== found.value.room)
    await part(attendance.follower, 'You have left the class.', false);
  const own = attendance ?? attend(found.value);
  isAwaited = true;
  await own.arrival;
  isAwaited = false;
  if (own.ending) await own.ending;
  else {
    await own.follower.follow();
    noteProgress(own.follower);
  }
  return found;
}

export const rejoinClass = (): Promise<void> =>
  openFragment(
    `class=${studentStore.getState().room}`,
    studentStore.getState().isFollowing ? 'replaceState' : 'pushState',
  );

/** After a reload on their own version, a student is still in the class. */
export function resumeJoined(): void {
  const joined = lastJoined();
  if (joined && !attendance) attend(joined);
}

export async function forkClass(): Promise<void> {
  await attendance?.follower.assetsArrived();
  await currentAutosave()?.save(currentProject());
}

export async function sendVersion(): Promise<void> {
  const sent = await attendance?.outbox.handIn();
  if (sent && !sent.ok) notify(sent.message);
}
