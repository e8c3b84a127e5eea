import { newId } from '../../base/ids';
import { serialQueue } from '../../base/scheduling';
import { exerciseIdOf } from '../../live/identity';
import { HEARTBEAT_INTERVAL, type RelayMessage, type Student } from '../../live/protocol';
import { checkedPart, type SharedState } from '../../live/shared-state';
import { entry, isDictionary, type Dictionary } from '../../project/dictionary';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { parseJson } from '../../project/json';
import { MAX_FILE_BYTES } from '../../project/limits';
import { success, type Outcome } from '../../project/outcome';
import { sharingStructure } from '../../project/sharing-structure';
import { readProject, type LoadedProject } from '../documents/reading';
import type { ClassContext } from './context';
import { studentName, type HostState, type SentVersion } from './host-state';
import { keepInLibrary } from './library-copies';
import { adoptCaret } from './screen-sync';

/** The most that one class can put into the instructor's library. */
const MOST = { versions: 2000, bytes: MAX_FILE_BYTES };
const INBOX_FULL = `This class has sent the limit of ${MOST.versions.toLocaleString('en')} versions or ${MOST.bytes / 2 ** 20} MB, so no more are taken.`;

/** Takes what reaches the instructor from students: who is there, their versions, and the typing of the one with the keyboard. */
export class Inbox {
  /** True during a change to the project that was typed by the student who has the keyboard. */
  isApplyingTyping = false;
  private readonly byRelay = new Map<string, { students: Student[]; at: number }>();
  private readonly queues = { handIns: serialQueue(), typing: serialQueue() };
  /** The students whose version is being stored. */
  private readonly pending = new Set<string>();
  private typedView: SharedState['view'] | undefined;

  constructor(
    private readonly app: ClassContext,
    private readonly state: HostState,
  ) {}

  /** The students of a relay that has gone silent are no longer counted. */
  countStudents(news?: Extract<RelayMessage, { kind: 'students' }>): void {
    const { byRelay, state } = this;
    if (news) byRelay.set(news.relay, { students: news.students, at: performance.now() });
    for (const [relay, { at }] of byRelay)
      if (performance.now() - at > 2.5 * HEARTBEAT_INTERVAL) byRelay.delete(relay);
    const students = [
      ...new Map(
        [...byRelay.values()].flatMap((heard) => heard.students).map((student) => [student.id, student]),
      ).values(),
    ];
    const { solvers, students: before } = state.current;
    if (!isEqual(students, before)) state.updateStatus({ students });
    const exercise = exerciseIdOf(this.app.store.project());
    const known = new Set(entry(solvers, exercise ?? ''));
    const more = students
      .filter(({ id, solved }) => solved === exercise && !known.has(id))
      .map(({ id }) => id);
    if (exercise && more.length)
      state.updateHosted({ solvers: { ...solvers, [exercise]: [...known, ...more] } });
  }

  takeMessage({ from, text }: Extract<RelayMessage, { kind: 'letter' }>): void {
    const { queues, pending } = this;
    const isTypist = this.state.current.keyboard?.student === from.id;
    // One version at a time is taken from each student, who sends again what is not acknowledged.
    if (!isTypist && (pending.has(from.id) || !text.startsWith('{"kind":"hand-in"'))) return;
    const parsed = parseJson(text);
    const message = parsed.ok && isDictionary(parsed.value) ? parsed.value : {};
    const { kind, number, project } = message;
    if (kind === 'typing' && isTypist) void queues.typing(() => this.showTyping(message, from));
    if (kind !== 'hand-in' || typeof number !== 'number' || !Number.isFinite(number)) return;
    pending.add(from.id);
    void queues.handIns(() =>
      this.keepHandIn(from, number, project, text.length).finally(() => pending.delete(from.id)),
    );
  }

  markSeen({ id }: SentVersion): void {
    const { handIns } = this.state.current;
    this.state.updateHosted({
      handIns: handIns.map((sent) => (sent.id === id ? { ...sent, isSeen: true } : sent)),
    });
  }

  /** The version opens as a project of its own, so the instructor's is not touched. */
  async putOnScreen(sent: SentVersion): Promise<void> {
    const { store, documents } = this.app;
    this.markSeen(sent);
    const before = store.getState().document;
    await documents.openStored(sent.id);
    const { document } = store.getState();
    if (document !== before) this.state.updateStatus({ onScreen: { document, name: sent.name } });
  }

  /** A student cannot raise the limit of loop steps that the instructor's graphics card runs under. */
  private async readStudentProject(input: unknown): Promise<Outcome<LoadedProject>> {
    const { store, progress } = this.app;
    const read = await readProject(progress, success(input));
    return read.ok
      ? success({
          ...read.value,
          project: changed(read.value.project, { loopLimit: store.project().loopLimit }),
        })
      : read;
  }

  private async keepHandIn(from: Student, number: number, input: unknown, size: number): Promise<void> {
    const { state } = this;
    const { handIns } = state.current;
    if (handIns.some((other) => other.student === from.id && other.number >= number)) return;
    const refuse = (reason: string): void =>
      state.updateStatus({ refused: { ...state.current.refused, [from.id]: { number, reason } } });
    if (
      handIns.length >= MOST.versions ||
      handIns.reduce((sum, other) => sum + other.size, size) > MOST.bytes
    ) {
      state.updateStatus({ inboxFault: INBOX_FULL });
      return refuse(INBOX_FULL);
    }
    const read = await this.readStudentProject(input);
    if (!read.ok) return refuse(read.message);
    const name = studentName(from);
    const project = { ...read.value.project, title: `${name}: ${read.value.project.title.slice(0, 200)}` };
    const id = await keepInLibrary(this.app, newId(), project, read.value.contents, { sentBy: name });
    state.updateHosted({
      handIns: [...state.current.handIns, { student: from.id, name, number, id, size, isSeen: false }],
    });
  }

  private async showTyping(
    { turn, project, view, caret }: Dictionary<unknown>,
    from: Student,
  ): Promise<void> {
    const { store, assets } = this.app;
    const read = await this.readStudentProject(project);
    const { keyboard } = this.state.current;
    if (!read.ok || keyboard?.student !== from.id || keyboard.turn !== turn) return;
    assets.hold(read.value.contents);
    const next = sharingStructure(store.project(), read.value.project);
    this.isApplyingTyping = true;
    if (next !== store.project()) store.replaceProject(next, keyboard.turn);
    this.isApplyingTyping = false;
    const seen = checkedPart('view', view);
    // Only the text that the student types in is followed, since the screen stays the instructor's.
    if (seen && !isEqual([seen.program, seen.codeView], [this.typedView?.program, this.typedView?.codeView]))
      store.adoptView({ program: seen.program, codeView: seen.codeView });
    this.typedView = seen;
    adoptCaret(this.app, checkedPart('caret', caret));
  }
}
