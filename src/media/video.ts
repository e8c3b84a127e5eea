import { bytesOf, type Bytes } from '../base/bytes';
import { kindOfBytes } from '../files/file-kinds';
import { MAX_TEXTURE_SIDE } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Size } from '../project/types';

/** How far a playing video may be from the clock before it is made to jump. Seconds. */
const DRIFT = 0.5;
/** How long a video gets to show a picture. Milliseconds. */
const PATIENCE = 10_000;

const UNPLAYABLE =
  'damaged, or a video that this browser cannot play. MP4 with H.264, and WebM, play nearly everywhere';

function next(video: HTMLVideoElement, type: 'loadeddata' | 'seeked'): Promise<boolean> {
  const listening = new AbortController();
  return new Promise<boolean>((resolve) => {
    video.addEventListener(type, () => resolve(true), listening);
    video.addEventListener('error', () => resolve(false), listening);
    setTimeout(() => resolve(false), PATIENCE);
  }).finally(() => listening.abort());
}

/** A jump shorter than this may stay within one picture. Seconds. */
const NEAR = 0.1;
/** How long a jump's picture is waited for. Milliseconds. */
const PICTURE_WAIT = { near: 25, far: 250 };

/** A silent video that loops, and follows the project's time. */
export class VideoPlayer {
  private constructor(readonly element: HTMLVideoElement) {}

  /** A failure reads after “… is”. */
  static async open(blob: Blob): Promise<Outcome<VideoPlayer>> {
    // A browser would also take a playlist, and fetch what that names.
    if (kindOfBytes(await bytesOf(blob.slice(0, 16))) !== 'video') return failure(UNPLAYABLE);
    const element = Object.assign(document.createElement('video'), {
      muted: true,
      loop: true,
      playsInline: true,
      preload: 'auto',
      src: URL.createObjectURL(blob),
    });
    const player = new VideoPlayer(element);
    const isLoaded = await next(element, 'loadeddata');
    const { videoWidth: width, videoHeight: height } = element;
    if (isLoaded && width && Math.max(width, height) <= MAX_TEXTURE_SIDE) {
      // A recording made in a browser does not say how long it is, until its end has been looked for.
      if (element.duration === Infinity) await player.seek(Number.MAX_SAFE_INTEGER);
      await player.seek(0);
      return success(player);
    }
    player.close();
    if (!isLoaded) return failure(UNPLAYABLE);
    return failure(
      width
        ? `a video of ${width} × ${height} pixels, and the limit is ${MAX_TEXTURE_SIDE} a side`
        : 'only sound, and no video',
    );
  }

  /** A video that is to stand still has its picture once this settles. One that plays is not waited for. */
  async show(time: number, isPlaying: boolean): Promise<void> {
    const { element } = this;
    const { duration, currentTime, seeking, paused } = element;
    const wanted = ((time % duration) + duration) % duration || 0;
    const gap = Math.abs(wanted - currentTime);
    if (!isPlaying) {
      element.pause();
      if (gap > 1e-5 || seeking) await this.seek(wanted);
      return;
    }
    if (Math.min(gap, duration - gap) > DRIFT && !seeking) element.currentTime = wanted;
    // A pause that comes first makes this reject.
    if (paused) element.play().catch(() => undefined);
  }

  close(): void {
    URL.revokeObjectURL(this.element.src);
    this.element.removeAttribute('src');
    this.element.load();
  }

  private async seek(time: number): Promise<void> {
    const { element } = this;
    const patience = Math.abs(time - element.currentTime) > NEAR ? PICTURE_WAIT.far : PICTURE_WAIT.near;
    // The picture can come after the event. Where it stays the same, none comes.
    const shown = new Promise((resolve) => element.requestVideoFrameCallback?.(resolve));
    element.currentTime = time;
    await next(element, 'seeked');
    await Promise.race([shown, new Promise((resolve) => setTimeout(resolve, patience))]);
  }
}

/** Makes sure that it plays, and finds its size. A failure reads after “… is”. */
export async function readVideo(bytes: Bytes): Promise<Outcome<Size & { bytes: Bytes }>> {
  const opened = await VideoPlayer.open(new Blob([bytes]));
  if (!opened.ok) return opened;
  const { videoWidth: width, videoHeight: height } = opened.value.element;
  opened.value.close();
  return success({ bytes, width, height });
}
