import * as v from 'valibot';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { ConnectionState } from '../../live/connection';
import { RELAY_LIMITS, type Student } from '../../live/protocol';
import { keyboardSchema, type Shared } from '../../live/shared-state';
import { readJsonNote, writeNote } from '../../storage/local-notes';
import { HOSTED_NOTE } from './notes';

const handInSchema = v.object({
  student: v.string(),
  name: v.string(),
  number: v.number(),
  id: v.string(),
  size: v.number(),
  isSeen: v.boolean(),
});

/** All that an instructor's page needs to go on after a reload. */
const hostedSchema = v.object({
  secret: v.string(),
  /** When it was last live. */
  at: v.number(),
  keyboard: keyboardSchema,
  /** Every version that students sent, oldest first. Their projects are in the library. */
  handIns: v.array(handInSchema),
  /** By exercise: the students who have solved it. */
  solvers: v.record(v.string(), v.array(v.string())),
  isEnded: v.boolean(),
});

export type Hosted = v.InferOutput<typeof hostedSchema>;
export type SentVersion = v.InferOutput<typeof handInSchema>;

interface HostState extends Hosted {
  room: string;
  link: string;
  connection: ConnectionState;
  students: readonly Student[];
  /** Why the class is not getting everything. */
  fault?: string;
  inboxFault?: string;
  /** The student's version that was last put on the screen. */
  onScreen?: { document: object; name: string };
  refused?: Shared['room']['refused'];
}

export const newHosted = (secret: string): Hosted => ({
  secret,
  at: Date.now(),
  keyboard: undefined,
  handIns: [],
  solvers: {},
  isEnded: false,
});

export const hostStore: StoreApi<HostState> = createStore<HostState>(() => ({
  ...newHosted(''),
  room: '',
  link: '',
  connection: { kind: 'connecting' },
  students: [],
}));

/** Undefined once a relay would have let its room expire. */
export function lastHosted(): Hosted | undefined {
  const read = v.safeParse(hostedSchema, readJsonNote(HOSTED_NOTE));
  return read.success && Date.now() - read.output.at < RELAY_LIMITS.idle ? read.output : undefined;
}

export function updateHosted(changes: Partial<Hosted>): void {
  hostStore.setState({ ...changes, at: Date.now() });
  writeNote(HOSTED_NOTE, JSON.stringify(v.parse(hostedSchema, hostStore.getState())));
}

export const studentName = ({ id, name }: Pick<Student, 'id' | 'name'>): string =>
  name || `Student ${id.slice(0, 4)}`;
