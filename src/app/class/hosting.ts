import { newId } from '../../base/ids';
import { ClassConnection } from '../../live/connection';
import { codeOf, idOf, newSecret, spacedCode } from '../../live/identity';
import { readParts } from '../../live/parts';
import type { Student } from '../../live/protocol';
import { findRelay, type RelayAddress } from '../../live/requests';
import { failure, success, type Outcome } from '../../project/outcome';
import { isLoopback } from '../../site/site';
import { readJsonNote, writeNote } from '../../storage/local-notes';
import { caretStore } from '../state/caret';
import { notify, store } from '../state/store';
import { Broadcast } from './broadcast';
import { hostStore, lastHosted, newHosted, studentName, updateHosted, type Hosted } from './host-store';
import { countStudents, isStudentTyping, takeMessage } from './inbox';
import { HOSTED_NOTE, HOSTING_NOTE } from './notes';
import { paced } from './pacing';

// The instructor's side of a live class. This is fetched when first needed.

/** Milliseconds: between two updates to the class, and how long going live waits for the relay. */
const INTERVAL = 30;
const PATIENCE = 15_000;

let hosting: { stop: () => void; broadcast: Broadcast } | undefined;
let starting: Promise<Outcome<{ link: string; code: string }>> | undefined;

/** On the page's own origin, unless only this computer can reach that and the relay listens beyond it. */
function linkFor(room: string, { network }: RelayAddress): string {
  return new URL(`./#class=${room}`, isLoopback(location.hostname) && network ? network : location.href).href;
}

function stopHosting(notice: string): void {
  hosting?.stop();
  hosting = starting = undefined;
  writeNote(HOSTING_NOTE, null);
  caretStore.setState({ followed: undefined });
  store.setState(({ dialog }) => ({
    classRole: undefined,
    isBorrowed: false,
    dialog: dialog === 'class' ? undefined : dialog,
  }));
  notify(notice);
}

/** With no student, the instructor takes it back. */
export function handKeyboard(student?: Student): void {
  updateHosted({ keyboard: student && { student: student.id, name: studentName(student), turn: newId() } });
  caretStore.setState({ followed: undefined });
  store.setState({ isBorrowed: student !== undefined });
}

function host(hosted: Hosted, relay: RelayAddress): void {
  const room = idOf(hosted.secret);
  hostStore.setState({
    room,
    link: linkFor(room, relay),
    connection: { kind: 'connecting' },
    students: [],
    fault: undefined,
    inboxFault: undefined,
    keyboard: undefined,
  });
  updateHosted(hosted);
  writeNote(HOSTING_NOTE, JSON.stringify(relay));
  store.setState({ classRole: 'host', isBorrowed: hosted.keyboard !== undefined });
  const publish = paced(() => {
    if (hosting?.broadcast !== broadcast) return 0;
    if (broadcast.isComplete && connection.isSettled) finish();
    else broadcast.publish();
    // Until the relay has taken the end.
    if (broadcast.isComplete && connection.document) publish();
    return INTERVAL;
  });
  const finish = (): void => {
    writeNote(HOSTED_NOTE, null);
    stopHosting(
      `The class has ended. ${hostStore.getState().fault ?? 'Each student keeps the project and its checkpoints.'}`,
    );
  };
  const broadcast = new Broadcast(relay.url, () => connection, publish);
  const connection: ClassConnection = new ClassConnection(relay.url, 'host', room, hosted.secret, {
    onState: (state) => hostStore.setState({ connection: state }),
    onDocument(document, isFirst) {
      const parts = readParts(document);
      if (broadcast.isReplaced(parts)) return stopHosting('Another tab has taken over the class.');
      if (isFirst) broadcast.restart(parts);
      publish();
    },
    onNews(news) {
      if (news.kind === 'letter') takeMessage(news);
      else if (news.kind !== 'host') countStudents(news.kind === 'students' ? news : undefined);
      if (news.kind !== 'beat') return;
      if (Date.now() - hostStore.getState().at > 60_000) updateHosted({});
      publish();
    },
  });
  const subscriptions = [
    store.subscribe(({ history }, before) => {
      // Reaching for the keyboard takes it back.
      if (history.present !== before.history.present && hostStore.getState().keyboard && !isStudentTyping())
        handKeyboard();
      publish();
    }),
    caretStore.subscribe(publish),
    hostStore.subscribe(publish),
  ];
  const stop = (): void => {
    for (const unsubscribe of subscriptions) unsubscribe();
    connection.close();
  };
  hosting = { stop, broadcast };
  if (hosted.isEnded) void endClass();
}

/** Settles once the relay has answered, or has not for too long. The class keeps trying either way. */
function firstAnswer(): Promise<Outcome<{ link: string; code: string }>> {
  return new Promise((resolve) => {
    const settle = (): void => {
      const { connection, link, room } = hostStore.getState();
      unsubscribe();
      clearTimeout(timer);
      resolve(
        connection.kind === 'live'
          ? success({ link, code: codeOf(room) })
          : failure(connection.reason ?? 'The class relay does not answer. Clipspace keeps trying.'),
      );
    };
    const timer = setTimeout(settle, hostStore.getState().connection.kind === 'live' ? 0 : PATIENCE);
    const unsubscribe = hostStore.subscribe(
      ({ connection: { kind } }) => (kind === 'live' || kind === 'refused') && settle(),
    );
  });
}

/** Goes on with a class of this browser's that was never ended. */
export async function goLive(): Promise<Outcome<{ link: string; code: string }>> {
  if (store.getState().classRole === 'student')
    return failure('Leave the class that you are in before you start your own.');
  if (hosting) return firstAnswer();
  const started = await (starting ??= findRelay().then((relay) => {
    if (!relay.ok) return relay;
    const last = lastHosted();
    host(last && !last.isEnded ? last : newHosted(newSecret()), relay.value);
    return firstAnswer();
  }));
  starting = undefined;
  return started;
}

export async function endClass(): Promise<void> {
  handKeyboard();
  await hosting?.broadcast.addCheckpoints();
  updateHosted({ isEnded: true });
}

/** For when the relay cannot be told. */
export function abandonClass(): void {
  writeNote(HOSTED_NOTE, null);
  stopHosting('The class was closed without the relay. Students keep what they last saw.');
}

/** The tab that taught goes on by itself, even while the relay is down. Any other only offers to. */
export function resumeHosting(): void {
  const hosted = lastHosted();
  const { url, network } = readJsonNote(HOSTING_NOTE);
  if (!hosted) writeNote(HOSTED_NOTE, null);
  else if (typeof url === 'string')
    host(hosted, { url, network: typeof network === 'string' ? network : undefined });
  else if (!hosted.isEnded && !store.getState().classRole && !store.getState().notice)
    notify(`Your class ${spacedCode(idOf(hosted.secret))} has not been ended.`, {
      label: 'Teach it from here',
      run: () => store.setState({ notice: undefined, dialog: 'class' }),
    });
}
