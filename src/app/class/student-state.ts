import * as v from 'valibot';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { ConnectionState } from '../../live/connection';
import type { SharedState } from '../../live/shared-state';
import { isEqual } from '../../project/equality';
import type { Project } from '../../project/types';
import type { WebStorage } from '../../storage/web-storage';
import type { ReadOnlyStore } from '../state/read-only-store';
import { JOINED_KEY } from './storage-keys';

/** All that a student's tab needs to go on after a reload. */
const joinedSchema = v.object({
  room: v.string(),
  relay: v.string(),
  secret: v.string(),
  /** The stored project that the student last forked. */
  fork: v.optional(v.string()),
  solved: v.optional(v.string()),
  /** The version that the student last sent. `letter` is its message, which is kept until the instructor has it. */
  sent: v.optional(
    v.object({ number: v.number(), letter: v.optional(v.string()), isRefused: v.optional(v.boolean()) }),
  ),
});

export type Joined = v.InferOutput<typeof joinedSchema>;

/** What a student's page knows only while it is open. */
interface StudentStatus {
  name: string;
  connection: ConnectionState;
  isHostThere: boolean;
  isFollowing: boolean;
  /** The instructor's project, whether or not it is on the screen. */
  project?: Project;
  keyboard?: SharedState['room']['keyboard'];
  hasKeyboard: boolean;
  /** Why the instructor's project is not shown as it is. */
  fault?: string;
}

const NAME_KEY = 'student-name';

/** A student's state. Its `Joined` part is stored at each change. */
export class StudentState {
  readonly store: ReadOnlyStore<Joined & StudentStatus>;
  private readonly state: StoreApi<Joined & StudentStatus>;

  constructor(private readonly webStorage: WebStorage) {
    this.store = this.state = createStore(() => this.stateFor({ room: '', relay: '', secret: '' }));
  }

  get current(): Joined & StudentStatus {
    return this.state.getState();
  }

  lastJoined(): Joined | undefined {
    const read = v.safeParse(joinedSchema, this.webStorage.readJson(JOINED_KEY));
    return read.success ? read.output : undefined;
  }

  startJoined(joined: Joined): void {
    this.state.setState(this.stateFor(joined), true);
    this.updateJoined({});
  }

  updateJoined(changes: Partial<Joined>): void {
    this.state.setState(changes);
    this.webStorage.write(JOINED_KEY, JSON.stringify(v.parse(joinedSchema, this.current)));
  }

  forgetJoined(): void {
    this.webStorage.write(JOINED_KEY, null);
  }

  setName(name: string): void {
    this.webStorage.write(NAME_KEY, name);
    this.state.setState({ name });
  }

  /** Does nothing if nothing differs, since it is called for each of the instructor's keystrokes. */
  updateStatus(changes: Partial<StudentStatus>): void {
    if (
      Object.entries(changes).some(
        ([key, value]) => !isEqual(value, this.current[key as keyof StudentStatus]),
      )
    )
      this.state.setState(changes);
  }

  private stateFor(joined: Joined): Joined & StudentStatus {
    return {
      ...joined,
      name: this.webStorage.read(NAME_KEY) ?? '',
      connection: { kind: 'connecting' },
      isHostThere: true,
      isFollowing: false,
      hasKeyboard: false,
    };
  }
}
