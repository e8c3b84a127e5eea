import { coalesced } from '../../base/scheduling';
import type { ClassConnection } from '../../live/connection';
import { HEARTBEAT_INTERVAL, RELAY_LIMITS, tidyName, type StudentMessage } from '../../live/protocol';
import type { Contents } from '../../media/asset-store';
import { isEqual } from '../../project/equality';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import type { ClassContext } from './context';
import { currentView } from './screen-sync';
import type { StudentState } from './student-state';

// What a student sends to the instructor. Each message says all there is to say, so one that is lost is simply sent again.

/** Leaves room for the message's envelope. */
const MAX_BYTES = RELAY_LIMITS.studentMessage - 1000;
const LIMIT = `${RELAY_LIMITS.studentMessage / 2 ** 20} MB`;

/** Returns the pause after a message, which keeps well below the relay's rate limit. Milliseconds. */
const restAfter = (text: string): number => 100 + (3000 * text.length) / RELAY_LIMITS.studentBytes[0];

const write = (message: StudentMessage): string => JSON.stringify(message);

export class Outbox {
  /** The messages that were already sent on this connection. */
  private carried: { status?: string; typing?: string; handInUntil?: number } = {};
  readonly flush: () => void = coalesced(() => this.sendNext());

  constructor(
    private readonly app: ClassContext,
    private readonly state: StudentState,
    private readonly connection: () => ClassConnection,
    /** The assets that the instructor has already. */
    private readonly known: Contents,
  ) {}

  restart(): void {
    this.carried = {};
    this.flush();
  }

  /** Sends again any typing that the instructor may have missed while reloading. */
  remind(): void {
    const { store } = this.app;
    if (!isEqual(store.project(), this.state.current.project)) this.carried.typing = undefined;
    this.flush();
  }

  async handIn(): Promise<Outcome<unknown>> {
    const { preview } = this.app;
    await preview.assetsReady();
    const number = (this.state.current.sent?.number ?? 0) + 1;
    const message = write({ kind: 'hand-in', number, project: this.portable() });
    if (new Blob([message]).size > MAX_BYTES)
      return failure(
        `Your version is larger than the limit of ${LIMIT} for sending in class. Share it as a file instead.`,
      );
    this.carried.handInUntil = undefined;
    this.state.updateJoined({ sent: { number, letter: message } });
    return success(undefined);
  }

  private portable(): Project {
    const { store, assets } = this.app;
    return assets.withData(store.project(), new Set(this.known.keys()));
  }

  private sendNext(): number {
    const { store, carets } = this.app;
    const { name, isFollowing, solved, sent, hasKeyboard, keyboard } = this.state.current;
    const { carried } = this;
    const send = (text: string): number => {
      if (!this.connection().send(text)) return 0;
      this.flush();
      return restAfter(text);
    };
    const status = write({ kind: 'status', name: tidyName(name), isFollowing, solved });
    if (status !== carried.status) return send((carried.status = status));
    if (sent?.letter && performance.now() > (carried.handInUntil ?? 0)) {
      carried.handInUntil = performance.now() + 2 * HEARTBEAT_INTERVAL + restAfter(sent.letter);
      return send(sent.letter);
    }
    if (!hasKeyboard || !isFollowing || !keyboard || store.getState().isBorrowed) return 0;
    const typing = write({
      kind: 'typing',
      turn: keyboard.turn,
      project: this.portable(),
      view: currentView(store, 0),
      caret: carets.store.getState().own,
    });
    if (typing === carried.typing) return 0;
    carried.typing = typing;
    if (new Blob([typing]).size <= MAX_BYTES) return send(typing);
    store.notify(
      `This is larger than the limit of ${LIMIT} for typing in class, so the class does not see it.`,
    );
    return HEARTBEAT_INTERVAL;
  }
}
