import * as v from 'valibot';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { ConnectionState } from '../../live/connection';
import type { Shared } from '../../live/shared-state';
import { isEqual } from '../../project/equality';
import type { Project } from '../../project/types';
import { readJsonNote, readNote, writeNote } from '../../storage/local-notes';
import { JOINED_NOTE } from './notes';

/** All that a student's tab needs to go on after a reload. */
const joinedSchema = v.object({
  room: v.string(),
  relay: v.string(),
  secret: v.string(),
  /** The stored project that they last forked. */
  fork: v.optional(v.string()),
  solved: v.optional(v.string()),
  /** The version that they last sent. Its letter is kept until the instructor has it. */
  sent: v.optional(
    v.object({ number: v.number(), letter: v.optional(v.string()), isRefused: v.optional(v.boolean()) }),
  ),
});

export type Joined = v.InferOutput<typeof joinedSchema>;

interface StudentState extends Joined {
  name: string;
  connection: ConnectionState;
  isHostThere: boolean;
  isFollowing: boolean;
  /** The instructor's, whether or not it is on the screen. */
  project?: Project;
  keyboard?: Shared['room']['keyboard'];
  hasKeyboard: boolean;
  /** Why the instructor's project is not shown as it is. */
  fault?: string;
}

const NAME_NOTE = 'student-name';

const stateFor = (joined: Joined): StudentState => ({
  ...joined,
  name: readNote(NAME_NOTE) ?? '',
  connection: { kind: 'connecting' },
  isHostThere: true,
  isFollowing: false,
  hasKeyboard: false,
});

export const studentStore: StoreApi<StudentState> = createStore<StudentState>(() =>
  stateFor({ room: '', relay: '', secret: '' }),
);

export function lastJoined(): Joined | undefined {
  const read = v.safeParse(joinedSchema, readJsonNote(JOINED_NOTE));
  return read.success ? read.output : undefined;
}

export function updateJoined(changes: Partial<Joined>): void {
  studentStore.setState(changes);
  writeNote(JOINED_NOTE, JSON.stringify(v.parse(joinedSchema, studentStore.getState())));
}

export function startJoined(joined: Joined): void {
  studentStore.setState(stateFor(joined), true);
  updateJoined({});
}

export function setStudentName(name: string): void {
  writeNote(NAME_NOTE, name);
  studentStore.setState({ name });
}

/** Changes only what differs, since the instructor's every keystroke comes by here. */
export function updateStudent(changes: Partial<StudentState>): void {
  const state = studentStore.getState();
  if (Object.entries(changes).some(([key, value]) => !isEqual(value, state[key as keyof StudentState])))
    studentStore.setState(changes);
}
