import { newId } from '../../base/ids';
import { coalesced } from '../../base/scheduling';
import { ClassConnection } from '../../live/connection';
import { codeOf, idOf, newSecret, spacedCode } from '../../live/identity';
import { readParts } from '../../live/parts';
import type { Student } from '../../live/protocol';
import { findRelay, type RelayAddress } from '../../live/requests';
import { failure, success, type Outcome } from '../../project/outcome';
import { isLoopback } from '../../site/site';
import { Broadcast } from './broadcast';
import type { ClassContext } from './context';
import { HostState, newHosted, studentName, type Hosted } from './host-state';
import { Inbox } from './inbox';
import { HOSTING_KEY } from './storage-keys';

/** Milliseconds: between two updates to the class, and how long going live waits for the relay. */
const INTERVAL = 30;
const RELAY_TIMEOUT = 15_000;

type Invitation = Outcome<{ link: string; code: string }>;

/** The link is on the page's own origin, unless only this computer can reach that and the relay listens beyond it. */
function linkFor(room: string, { network }: RelayAddress): string {
  return new URL(`./#class=${room}`, isLoopback(location.hostname) && network ? network : location.href).href;
}

/** The instructor's side of a live class. It is fetched when first needed. */
export class ClassHost {
  readonly state: HostState;
  readonly inbox: Inbox;
  private live: { stop: () => void; broadcast: Broadcast } | undefined;
  private starting: Promise<Invitation> | undefined;

  constructor(private readonly app: ClassContext) {
    this.state = new HostState(app.storage.webStorage);
    this.inbox = new Inbox(app, this.state);
  }

  /** Starts a class, or goes on with one of this browser's that was never ended. */
  async goLive(): Promise<Invitation> {
    if (this.app.store.getState().classRole === 'student')
      return failure('Leave the class that you are in before you start your own.');
    if (this.live) return this.firstAnswer();
    const started = await (this.starting ??= findRelay().then((relay) => {
      if (!relay.ok) return relay;
      const last = this.state.lastHosted();
      this.host(last && !last.isEnded ? last : newHosted(newSecret()), relay.value);
      return this.firstAnswer();
    }));
    this.starting = undefined;
    return started;
  }

  /** After a reload, the tab that taught goes on by itself, even while the relay is down. Any other tab only offers to. */
  resume(): void {
    const { store, storage } = this.app;
    const hosted = this.state.lastHosted();
    const { url, network } = storage.webStorage.readJson(HOSTING_KEY);
    if (!hosted) this.state.forgetHosted();
    else if (typeof url === 'string')
      this.host(hosted, { url, network: typeof network === 'string' ? network : undefined });
    else if (!hosted.isEnded && !store.getState().classRole && !store.getState().notice)
      store.notify(`Your class ${spacedCode(idOf(hosted.secret))} has not been ended.`, {
        label: 'Teach it from here',
        run: () => {
          store.notify(undefined);
          store.showDialog('class');
        },
      });
  }

  /** With no student, the instructor takes the keyboard back. */
  handKeyboard(student?: Student): void {
    this.state.updateHosted({
      keyboard: student && { student: student.id, name: studentName(student), turn: newId() },
    });
    this.app.carets.follow(undefined);
    this.app.store.setBorrowed(student !== undefined);
  }

  async end(): Promise<void> {
    this.handKeyboard();
    await this.live?.broadcast.addCheckpoints();
    this.state.updateHosted({ isEnded: true });
  }

  /** Ends the class when the relay cannot be told. */
  abandon(): void {
    this.state.forgetHosted();
    this.stop('The class was closed without the relay. Students keep what they last saw.');
  }

  private stop(notice: string): void {
    const { store, storage, carets } = this.app;
    this.live?.stop();
    this.live = this.starting = undefined;
    storage.webStorage.write(HOSTING_KEY, null);
    carets.follow(undefined);
    store.setClassRole(undefined);
    store.setBorrowed(false);
    store.closeDialog('class');
    store.notify(notice);
  }

  private host(hosted: Hosted, relay: RelayAddress): void {
    const { state, inbox } = this;
    const { store, storage, carets } = this.app;
    const room = idOf(hosted.secret);
    state.updateStatus({
      room,
      link: linkFor(room, relay),
      connection: { kind: 'connecting' },
      students: [],
      fault: undefined,
      inboxFault: undefined,
    });
    state.updateHosted({ keyboard: undefined, ...hosted });
    storage.webStorage.write(HOSTING_KEY, JSON.stringify(relay));
    store.setClassRole('host');
    store.setBorrowed(hosted.keyboard !== undefined);

    const publish = coalesced(() => {
      if (this.live?.broadcast !== broadcast) return 0;
      if (broadcast.isComplete && connection.isSettled) finish();
      else broadcast.publish();
      // The end is published again and again, until the relay has taken it.
      if (broadcast.isComplete && connection.document) publish();
      return INTERVAL;
    });
    const finish = (): void => {
      state.forgetHosted();
      this.stop(
        `The class has ended. ${state.current.fault ?? 'Each student keeps the project and its checkpoints.'}`,
      );
    };
    const broadcast = new Broadcast(this.app, state, relay.url, () => connection, publish);
    const connection: ClassConnection = new ClassConnection(relay.url, 'host', room, hosted.secret, {
      onState: (next) => state.updateStatus({ connection: next }),
      onDocument: (document, isFirst) => {
        const parts = readParts(document);
        if (broadcast.isReplaced(parts)) return this.stop('Another tab has taken over the class.');
        if (isFirst) broadcast.restart(parts);
        publish();
      },
      onNews(news) {
        if (news.kind === 'letter') inbox.takeMessage(news);
        else if (news.kind !== 'host') inbox.countStudents(news.kind === 'students' ? news : undefined);
        if (news.kind !== 'beat') return;
        if (Date.now() - state.current.at > 60_000) state.updateHosted({});
        publish();
      },
    });
    const subscriptions = [
      store.subscribe(({ history }, before) => {
        // An edit by the instructor takes the keyboard back.
        if (history.present !== before.history.present && state.current.keyboard && !inbox.isApplyingTyping)
          this.handKeyboard();
        publish();
      }),
      carets.store.subscribe(publish),
      state.store.subscribe(publish),
    ];
    const stop = (): void => {
      for (const unsubscribe of subscriptions) unsubscribe();
      connection.close();
    };
    this.live = { stop, broadcast };
    if (hosted.isEnded) void this.end();
  }

  /** Settles once the relay has answered, or has not for too long. The class keeps trying either way. */
  private firstAnswer(): Promise<Invitation> {
    const { state } = this;
    return new Promise((resolve) => {
      const settle = (): void => {
        const { connection, link, room } = state.current;
        unsubscribe();
        clearTimeout(timer);
        resolve(
          connection.kind === 'live'
            ? success({ link, code: codeOf(room) })
            : failure(connection.reason ?? 'The class relay does not answer. Clipspace keeps trying.'),
        );
      };
      const timer = setTimeout(settle, state.current.connection.kind === 'live' ? 0 : RELAY_TIMEOUT);
      const unsubscribe = state.store.subscribe(
        ({ connection: { kind } }) => (kind === 'live' || kind === 'refused') && settle(),
      );
    });
  }
}
