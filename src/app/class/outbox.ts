import type { ClassConnection } from '../../live/connection';
import { BEAT, RELAY_LIMITS, tidyName, type StudentMessage } from '../../live/protocol';
import { isEqual } from '../../project/equality';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { withAssetData, type Contents } from '../../storage/asset-store';
import { assetsReady } from '../drawing/media';
import { caretStore } from '../state/caret';
import { currentProject, notify, store } from '../state/store';
import { paced } from './pacing';
import { studentStore, updateJoined } from './student-store';
import { currentView } from './view';

// What a student sends to the instructor. Each letter says all there is to say, so one that is lost is simply sent again.

/** Leaves room for the letter's envelope. */
const MAX_BYTES = RELAY_LIMITS.studentMessage - 1000;

/** Well below the relay's limit. Milliseconds. */
const restAfter = (text: string): number => 100 + (3000 * text.length) / RELAY_LIMITS.studentBytes[0];

const write = (letter: StudentMessage): string => JSON.stringify(letter);

export class Outbox {
  /** What this connection has carried. */
  private carried: { status?: string; typing?: string; handInUntil?: number } = {};
  readonly flush: () => void = paced(() => this.sendNext());

  constructor(
    private readonly connection: () => ClassConnection,
    /** The assets that the instructor has already. */
    private readonly known: Contents,
  ) {}

  restart(): void {
    this.carried = {};
    this.flush();
  }

  /** The instructor is there, but may have missed a letter while reloading. */
  remind(): void {
    if (!isEqual(currentProject(), studentStore.getState().project)) this.carried.typing = undefined;
    this.flush();
  }

  async handIn(): Promise<Outcome<unknown>> {
    await assetsReady();
    const number = (studentStore.getState().sent?.number ?? 0) + 1;
    const letter = write({ kind: 'hand-in', number, project: this.portable() });
    if (new Blob([letter]).size > MAX_BYTES)
      return failure(
        'Your version is larger than the limit of 2 MB for sending in class. Share it as a file instead.',
      );
    this.carried.handInUntil = undefined;
    updateJoined({ sent: { number, letter } });
    return success(undefined);
  }

  private portable(): Project {
    return withAssetData(currentProject(), new Set(this.known.keys()));
  }

  private sendNext(): number {
    const { name, isFollowing, solved, sent, hasKeyboard, keyboard } = studentStore.getState();
    const { carried } = this;
    const send = (text: string): number => {
      if (!this.connection().send(text)) return 0;
      this.flush();
      return restAfter(text);
    };
    const status = write({ kind: 'status', name: tidyName(name), isFollowing, solved });
    if (status !== carried.status) return send((carried.status = status));
    if (sent?.letter && performance.now() > (carried.handInUntil ?? 0)) {
      carried.handInUntil = performance.now() + 2 * BEAT + restAfter(sent.letter);
      return send(sent.letter);
    }
    if (!hasKeyboard || !isFollowing || !keyboard || store.getState().isBorrowed) return 0;
    const typing = write({
      kind: 'typing',
      turn: keyboard.turn,
      project: this.portable(),
      view: currentView(0),
      caret: caretStore.getState().own,
    });
    if (typing === carried.typing) return 0;
    carried.typing = typing;
    if (new Blob([typing]).size <= MAX_BYTES) return send(typing);
    notify('This is larger than the limit of 2 MB for typing in class, so the class does not see it.');
    return BEAT;
  }
}
