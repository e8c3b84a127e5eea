import * as v from 'valibot';
import { createStore } from 'zustand/vanilla';
import type { ConnectionState } from '../../live/connection';
import { RELAY_LIMITS, type Student } from '../../live/protocol';
import { keyboardSchema, type SharedState } from '../../live/shared-state';
import type { WebStorage } from '../../storage/web-storage';
import type { ReadOnlyStore } from '../state/read-only-store';
import { HOSTED_KEY } from './storage-keys';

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
  /** When the class was last live. */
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

/** What the instructor's page knows only while it is open. */
interface HostStatus {
  room: string;
  link: string;
  connection: ConnectionState;
  students: readonly Student[];
  /** Why the class is not getting everything. */
  fault?: string;
  inboxFault?: string;
  /** The student's version that was last put on the screen. */
  onScreen?: { document: object; name: string };
  refused?: SharedState['room']['refused'];
}

export const newHosted = (secret: string): Hosted => ({
  secret,
  at: Date.now(),
  keyboard: undefined,
  handIns: [],
  solvers: {},
  isEnded: false,
});

/** The instructor's state. Its `Hosted` part is stored at each change. */
export class HostState {
  private readonly state = createStore<Hosted & HostStatus>(() => ({
    ...newHosted(''),
    room: '',
    link: '',
    connection: { kind: 'connecting' },
    students: [],
  }));
  readonly store: ReadOnlyStore<Hosted & HostStatus> = this.state;

  constructor(private readonly webStorage: WebStorage) {}

  get current(): Hosted & HostStatus {
    return this.state.getState();
  }

  /** Returns undefined once a relay would have let the room expire. */
  lastHosted(): Hosted | undefined {
    const read = v.safeParse(hostedSchema, this.webStorage.readJson(HOSTED_KEY));
    return read.success && Date.now() - read.output.at < RELAY_LIMITS.idle ? read.output : undefined;
  }

  updateHosted(changes: Partial<Hosted>): void {
    this.state.setState({ ...changes, at: Date.now() });
    this.webStorage.write(HOSTED_KEY, JSON.stringify(v.parse(hostedSchema, this.current)));
  }

  forgetHosted(): void {
    this.webStorage.write(HOSTED_KEY, null);
  }

  updateStatus(changes: Partial<HostStatus>): void {
    this.state.setState(changes);
  }
}

export const studentName = ({ id, name }: Pick<Student, 'id' | 'name'>): string =>
  name || `Student ${id.slice(0, 4)}`;

/** Returns the latest version of each student, newest first. */
export const latestVersions = (handIns: readonly SentVersion[]): SentVersion[] =>
  [...new Map(handIns.map((sent) => [sent.student, sent])).values()].sort(
    (a, b) => handIns.indexOf(b) - handIns.indexOf(a),
  );
