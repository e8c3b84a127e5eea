import { KEY_COUNT } from '../../project/signals';
import type { KeyStates } from '../../scene/names';

/** For each key that has just been pressed or released, the frame that saw it. It is undefined until one has. */
type Changes = Map<number, number | undefined>;

/** The keys as a project reads them, by their `keyCode`. */
export class Keyboard {
  private readonly down = new Set<number>();
  private readonly toggled = new Set<number>();
  private readonly changes: Record<'pressed' | 'released', Changes> = {
    pressed: new Map(),
    released: new Map(),
  };

  constructor(private readonly onChange: () => void) {}

  press(code: number): void {
    if (this.down.has(code) || code < 1 || code >= KEY_COUNT) return;
    this.down.add(code);
    if (!this.toggled.delete(code)) this.toggled.add(code);
    this.changes.pressed.set(code, undefined);
    this.onChange();
  }

  release(code: number): void {
    if (!this.down.delete(code)) return;
    this.changes.released.set(code, undefined);
    this.onChange();
  }

  releaseAll(): void {
    for (const code of this.down) this.release(code);
  }

  /** Starts again, as for another project. */
  reset(): void {
    for (const codes of [this.down, this.toggled, ...Object.values(this.changes)]) codes.clear();
  }

  statesAt(frame: number): KeyStates {
    const fresh = (changes: Changes): number[] =>
      [...changes].flatMap(([code, seenIn = frame]) => (seenIn === frame ? code : []));
    return {
      down: [...this.down],
      toggled: [...this.toggled],
      pressed: fresh(this.changes.pressed),
      released: fresh(this.changes.released),
    };
  }

  /**
   * Takes the states that have just been drawn, so that a press or a release is seen once. Feedback may draw one frame
   * several times and keeps the last, so there a change lasts as long as its `feedbackFrame`. Returns true if the
   * picture must be drawn again.
   */
  markDrawn(drawn: KeyStates | undefined, feedbackFrame: number | undefined): boolean {
    let isOutdated = false;
    for (const kind of ['pressed', 'released'] as const) {
      const changes = this.changes[kind];
      for (const [code, seenIn] of changes) {
        if (seenIn === undefined && !drawn?.[kind].includes(code)) continue;
        if (feedbackFrame !== undefined && (seenIn ?? feedbackFrame) === feedbackFrame)
          changes.set(code, feedbackFrame);
        else isOutdated = changes.delete(code);
      }
    }
    return isOutdated;
  }
}
