import type { WebStorage } from '../../storage/web-storage';

/** A frame that takes this long counts as a hang. Milliseconds. */
const HANG = 1000;

const storageKey = (documentKey: string): string => `drawing.${documentKey.slice(-40)}`;

/**
 * Remembers, through a killed tab, that a project hung it. A flag is stored before a changed project is drawn, and removed
 * once the GPU has finished. A flag that is still there at the next load means that the drawing never ended.
 */
export class HangGuard {
  private inFlight: { key: string; since: number; isFlagged: boolean } | undefined;

  constructor(private readonly webStorage: WebStorage) {}

  hungLastTime(documentKey: string): boolean {
    return this.webStorage.read(storageKey(documentKey)) !== null;
  }

  /** The later frames of an animation are not flagged until `flagIfSlow` finds them slow. */
  beginFrame(documentKey: string, isChanged: boolean): void {
    const key = storageKey(documentKey);
    this.inFlight = {
      key,
      since: performance.now(),
      isFlagged: isChanged && this.webStorage.write(key, '1'),
    };
  }

  flagIfSlow(): void {
    const { inFlight } = this;
    if (inFlight && this.isSlow) inFlight.isFlagged ||= this.webStorage.write(inFlight.key, '1');
  }

  /** A slow frame that cost the context keeps its flag. */
  endFrame(isContextLost: boolean): void {
    if (this.inFlight?.isFlagged && !(this.isSlow && isContextLost))
      this.webStorage.write(this.inFlight.key, null);
    this.inFlight = undefined;
  }

  /** Leaving the page in the middle of an ordinary frame is no hang. */
  leavePage(): void {
    if (this.inFlight && !this.isSlow) this.webStorage.write(this.inFlight.key, null);
  }

  private get isSlow(): boolean {
    return this.inFlight !== undefined && performance.now() - this.inFlight.since > HANG;
  }
}
