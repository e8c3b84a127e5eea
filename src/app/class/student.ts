import { coalesced } from '../../base/scheduling';
import { ClassConnection } from '../../live/connection';
import { codeOf, exerciseIdOf, idOf, isCode, isId, newSecret, tidyCode } from '../../live/identity';
import { readParts } from '../../live/parts';
import { HEARTBEAT_INTERVAL } from '../../live/protocol';
import { findRelay, roomWithCode } from '../../live/requests';
import { sharedIn, type SharedState } from '../../live/shared-state';
import { entry } from '../../project/dictionary';
import { isSolved } from '../../project/exercise';
import { failure, success, type Outcome } from '../../project/outcome';
import type { ClassContext } from './context';
import { Follower } from './follower';
import { Outbox } from './outbox';
import { keepClassProject } from './saved-copies';
import { StudentState, type Joined } from './student-state';

/** Milliseconds: how long a link waits for the class before it shows an empty screen, and how long the instructor may be silent. */
const ARRIVAL_TIMEOUT = 8000;
const HOST_SILENCE = 3 * HEARTBEAT_INTERVAL;

/** One stay in one class. */
interface Attendance {
  follower: Follower;
  outbox: Outbox;
  /** Settles once the class has been read, or has not come. */
  arrival: Promise<unknown>;
  /** Set once the class has ended. It settles when its project has been kept. */
  ending?: Promise<void>;
  stop: () => void;
}

/** A student's side of a live class. It is fetched when first needed. */
export class ClassStudent {
  readonly state: StudentState;
  private attendance: Attendance | undefined;
  /** A link is waiting for the class to show. */
  private isAwaited = false;

  constructor(private readonly app: ClassContext) {
    this.state = new StudentState(app.storage.webStorage);
  }

  /** Returns the room that a code or an id stands for. */
  async checkCode(typed: string): Promise<Outcome<string>> {
    const found = await this.findClass(typed);
    return found.ok ? success(found.value.room) : found;
  }

  /** Takes a room's id or its code. */
  async join(typed: string): Promise<Outcome<unknown>> {
    if (this.app.store.getState().classRole === 'host')
      return failure('This tab is teaching a class. Open the link in another tab to see what students see.');
    const found = await this.findClass(typed);
    if (!found.ok) return found;
    if (this.attendance && this.state.current.room !== found.value.room)
      await this.depart(this.attendance.follower, 'You have left the class.', false);
    const own = this.attendance ?? this.attend(found.value);
    this.isAwaited = true;
    await own.arrival;
    this.isAwaited = false;
    if (own.ending) await own.ending;
    else {
      await own.follower.follow();
      this.noteProgress(own.follower);
    }
    return found;
  }

  rejoin(): Promise<void> {
    const { room, isFollowing } = this.state.current;
    return this.app.documents.openFragment(`class=${room}`, isFollowing ? 'replaceState' : 'pushState');
  }

  /** After a reload on their own version, a student is still in the class. */
  resume(): void {
    const joined = this.state.lastJoined();
    if (joined && !this.attendance) this.attend(joined);
  }

  async leave(): Promise<void> {
    const follower = this.attendance?.follower;
    if (follower) await this.depart(follower, 'You have left the class.', follower.isFollowing);
  }

  async fork(): Promise<void> {
    await this.attendance?.follower.assetsArrived();
    await this.app.documents.autosave?.save(this.app.store.project());
  }

  async sendVersion(): Promise<void> {
    const sent = await this.attendance?.outbox.handIn();
    if (sent && !sent.ok) this.app.store.notify(sent.message);
  }

  private async findClass(typed: string): Promise<Outcome<Joined>> {
    const code = tidyCode(typed);
    const known =
      this.app.store.getState().classRole === 'student' ? this.state.current : this.state.lastJoined();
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

  /** Leaves the class, and keeps the instructor's project. With `opensProject`, that project is then opened. */
  private async depart(follower: Follower, notice: string, opensProject: boolean): Promise<void> {
    const { store, documents, carets } = this.app;
    const checkpoints = sharedIn(follower.parts, 'checkpoints');
    this.attendance?.stop();
    this.attendance = undefined;
    this.state.forgetJoined();
    carets.follow(undefined);
    store.setClassRole(undefined);
    store.closeDialog('compare');
    await follower.assetsArrived();
    const id = await keepClassProject(this.app, this.state.current, follower.contents, checkpoints);
    if (opensProject)
      await (id ? documents.openStored(id, 'replaceState') : documents.openFragment('', 'replaceState'));
    store.notify(
      id
        ? `${notice} Its project is in My projects${checkpoints?.length ? ', with its checkpoints' : ''}.`
        : notice,
    );
  }

  private noteProgress({ isFollowing, fork }: Follower): void {
    const { state } = this;
    const { store, carets, exercise } = this.app;
    const before = state.current;
    state.updateStatus({ isFollowing });
    if (fork !== undefined && fork !== before.fork) state.updateJoined({ fork });
    if (before.isFollowing && !isFollowing) {
      carets.follow(undefined);
      store.setBorrowed(false);
      store.holdCode(undefined);
    }
    const { verdicts = [] } = exercise.store.getState();
    const solved = !isFollowing && isSolved(verdicts) ? exerciseIdOf(store.project()) : undefined;
    if (solved && solved !== before.solved) state.updateJoined({ solved });
  }

  /** Notes whether the instructor's page has taken the version that was sent, or refused it. */
  private noteReceipt(room: SharedState['room'] | undefined): void {
    const { state } = this;
    const { sent, secret } = state.current;
    if (!sent?.letter) return;
    if ((entry(room?.received, idOf(secret)) ?? 0) >= sent.number)
      state.updateJoined({ sent: { number: sent.number } });
    const refusal = entry(room?.refused, idOf(secret));
    if (refusal?.number !== sent.number) return;
    state.updateJoined({ sent: { number: sent.number, isRefused: true } });
    this.app.store.notify(`The instructor’s page did not take your version. ${refusal.reason.slice(0, 300)}`);
  }

  private attend(joined: Joined): Attendance {
    const { app, state } = this;
    this.attendance?.stop();
    state.startJoined(joined);
    app.store.setClassRole('student');
    let arrive = (): void => undefined;
    let hostSeenAt = performance.now();
    const follower: Follower = new Follower(
      app,
      state,
      () => connection,
      () => read(),
    );
    const outbox = new Outbox(app, state, () => connection, follower.contents);
    const read = coalesced(async () => {
      const { document } = connection;
      if (!document || this.attendance !== own) return;
      await follower.read(readParts(document));
      const room = sharedIn(follower.parts, 'room');
      if (this.attendance === own) this.noteReceipt(room);
      if (room?.isEnded && this.attendance === own)
        own.ending = this.depart(follower, 'The class has ended.', follower.isFollowing || this.isAwaited);
      if (room) void follower.assetsArrived().then(arrive);
    });
    const connection: ClassConnection = new ClassConnection(
      joined.relay,
      'student',
      joined.room,
      joined.secret,
      {
        onState(next) {
          if (next.kind === 'live') hostSeenAt = performance.now();
          else arrive();
          state.updateStatus({ connection: next });
        },
        onDocument(_, isFirst) {
          if (isFirst) outbox.restart();
          read();
        },
        onNews({ kind }) {
          if (kind === 'host') hostSeenAt = performance.now();
          state.updateStatus({ isHostThere: performance.now() - hostSeenAt < HOST_SILENCE });
          if (kind === 'host') outbox.remind();
          else read();
        },
      },
    );
    const follow = (): void => {
      this.noteProgress(follower);
      outbox.flush();
    };
    const subscriptions = [app.store, app.exercise.store, state.store, app.carets.store].map((watched) =>
      watched.subscribe(follow),
    );
    // The project is kept when the page closes too, in case the class never gets a proper end.
    const closing = (): void => {
      void keepClassProject(app, state.current, follower.contents);
      app.storage.pendingSaves.writeJournal();
    };
    window.addEventListener('pagehide', closing);
    const own: Attendance = {
      follower,
      outbox,
      arrival: new Promise<void>((resolve) => setTimeout((arrive = resolve), ARRIVAL_TIMEOUT)),
      stop() {
        for (const unsubscribe of subscriptions) unsubscribe();
        window.removeEventListener('pagehide', closing);
        connection.close();
      },
    };
    return (this.attendance = own);
  }
}
