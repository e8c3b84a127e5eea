import { newId } from '../../base/ids';
import { serialQueue } from '../../base/scheduling';
import { exerciseIdOf } from '../../live/identity';
import { BEAT, type News, type Student } from '../../live/protocol';
import { checkedPart, type Shared } from '../../live/shared-state';
import { entry, isDictionary, type Dictionary } from '../../project/dictionary';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { parseJson } from '../../project/json';
import { MAX_FILE_BYTES } from '../../project/limits';
import { success, type Outcome } from '../../project/outcome';
import { sharingStructure } from '../../project/sharing-structure';
import { holdContents } from '../../storage/asset-store';
import { openStored } from '../documents/documents';
import { readProject, type ReadProject } from '../documents/reading';
import { replaceProject } from '../state/editing';
import { currentProject, store } from '../state/store';
import { stillValid } from '../state/view-state';
import { hostStore, studentName, updateHosted, type SentVersion } from './host-store';
import { keepInLibrary } from './library-copies';
import { adoptCaret } from './view';

// What reaches the instructor from students: who is there, their versions, and the typing of the one with the keyboard.

/** What one class can put into the instructor's library. */
const MOST = { versions: 2000, bytes: MAX_FILE_BYTES };
const INBOX_FULL = 'This class has sent the limit of 2,000 versions or 128 MB, so no more are taken.';

const byRelay = new Map<string, { students: Student[]; at: number }>();
const inTurn = { handIns: serialQueue(), typing: serialQueue() };
const pending = new Set<string>();
let typedView: Shared['view'] | undefined;
let isTyping = false;

/** Whether the change that is being made is the student's who has the keyboard. */
export const isStudentTyping = (): boolean => isTyping;

/** A relay that has gone silent takes its students along. */
export function countStudents(news?: Extract<News, { kind: 'students' }>): void {
  if (news) byRelay.set(news.relay, { students: news.students, at: performance.now() });
  for (const [relay, { at }] of byRelay) if (performance.now() - at > 2.5 * BEAT) byRelay.delete(relay);
  const students = [
    ...new Map(
      [...byRelay.values()].flatMap((heard) => heard.students).map((student) => [student.id, student]),
    ).values(),
  ];
  const { solvers, students: before } = hostStore.getState();
  if (!isEqual(students, before)) hostStore.setState({ students });
  const exercise = exerciseIdOf(currentProject());
  const known = new Set(entry(solvers, exercise ?? ''));
  const more = students.filter(({ id, solved }) => solved === exercise && !known.has(id)).map(({ id }) => id);
  if (exercise && more.length) updateHosted({ solvers: { ...solvers, [exercise]: [...known, ...more] } });
}

/** A student cannot raise the limit of loop steps that the instructor's graphics card runs under. */
async function readStudents(input: unknown): Promise<Outcome<ReadProject>> {
  const read = await readProject(success(input));
  return read.ok
    ? success({
        ...read.value,
        project: changed(read.value.project, { loopLimit: currentProject().loopLimit }),
      })
    : read;
}

async function keepHandIn(from: Student, number: number, input: unknown, size: number): Promise<void> {
  const { handIns } = hostStore.getState();
  if (handIns.some((other) => other.student === from.id && other.number >= number)) return;
  const refuse = (reason: string): void =>
    hostStore.setState(({ refused }) => ({ refused: { ...refused, [from.id]: { number, reason } } }));
  if (
    handIns.length >= MOST.versions ||
    handIns.reduce((sum, other) => sum + other.size, size) > MOST.bytes
  ) {
    hostStore.setState({ inboxFault: INBOX_FULL });
    return refuse(INBOX_FULL);
  }
  const read = await readStudents(input);
  if (!read.ok) return refuse(read.message);
  const name = studentName(from);
  const project = { ...read.value.project, title: `${name}: ${read.value.project.title.slice(0, 200)}` };
  const id = await keepInLibrary(newId(), project, read.value.contents, { sentBy: name });
  updateHosted({
    handIns: [...hostStore.getState().handIns, { student: from.id, name, number, id, size, isSeen: false }],
  });
}

async function showTyping({ turn, project, view, caret }: Dictionary<unknown>, from: Student): Promise<void> {
  const read = await readStudents(project);
  const { keyboard } = hostStore.getState();
  if (!read.ok || keyboard?.student !== from.id || keyboard.turn !== turn) return;
  holdContents(read.value.contents);
  const next = sharingStructure(currentProject(), read.value.project);
  isTyping = true;
  if (next !== currentProject()) replaceProject(next, keyboard.turn);
  isTyping = false;
  const seen = checkedPart('view', view);
  // Only where they type, since the screen stays the instructor's.
  if (seen && !isEqual([seen.program, seen.codeView], [typedView?.program, typedView?.codeView]))
    store.setState((state) => stillValid({ ...state, program: seen.program, codeView: seen.codeView }, next));
  typedView = seen;
  adoptCaret(checkedPart('caret', caret));
}

export function takeMessage({ from, text }: Extract<News, { kind: 'letter' }>): void {
  const isTypist = hostStore.getState().keyboard?.student === from.id;
  // One at a time from each student, who sends again what is not acknowledged.
  if (!isTypist && (pending.has(from.id) || !text.startsWith('{"kind":"hand-in"'))) return;
  const parsed = parseJson(text);
  const letter = parsed.ok && isDictionary(parsed.value) ? parsed.value : {};
  const { kind, number, project } = letter;
  if (kind === 'typing' && isTypist) void inTurn.typing(() => showTyping(letter, from));
  if (kind !== 'hand-in' || typeof number !== 'number' || !Number.isFinite(number)) return;
  pending.add(from.id);
  void inTurn.handIns(() =>
    keepHandIn(from, number, project, text.length).finally(() => pending.delete(from.id)),
  );
}

/** The latest of each student, newest first. */
export const latestVersions = (handIns: readonly SentVersion[]): SentVersion[] =>
  [...new Map(handIns.map((sent) => [sent.student, sent])).values()].sort(
    (a, b) => handIns.indexOf(b) - handIns.indexOf(a),
  );

export function markSeen({ id }: SentVersion): void {
  updateHosted({
    handIns: hostStore.getState().handIns.map((sent) => (sent.id === id ? { ...sent, isSeen: true } : sent)),
  });
}

/** It opens as a project of its own, so the instructor's is not touched. */
export async function putOnScreen(sent: SentVersion): Promise<void> {
  markSeen(sent);
  const before = store.getState().document;
  await openStored(sent.id);
  const { document } = store.getState();
  if (document !== before) hostStore.setState({ onScreen: { document, name: sent.name } });
}
