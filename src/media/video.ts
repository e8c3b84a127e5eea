import { bytesOf, type Bytes } from '../base/bytes';
import { sleep } from '../base/scheduling';
import { videoTypeOf } from '../files/file-kinds';
import { MAX_TEXTURE_SIDE } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Size } from '../project/types';

/** How many seconds a playing video may differ from the clock before it is made to seek. */
const MAX_DRIFT = 0.5;
/** How many milliseconds a video may take to load or to seek. */
const EVENT_TIMEOUT = 10_000;

export const ONLY_SOUND = 'only sound, and no video';

const UNPLAYABLE =
  'damaged, or a video that this browser cannot play. MP4 with H.264, and WebM, play nearly everywhere';

function waitForEvent(video: HTMLVideoElement, type: 'loadeddata' | 'seeked'): Promise<boolean> {
  const listening = new AbortController();
  return new Promise<boolean>((resolve) => {
    video.addEventListener(type, () => resolve(true), listening);
    video.addEventListener('error', () => resolve(false), listening);
    setTimeout(() => resolve(false), EVENT_TIMEOUT);
  }).finally(() => listening.abort());
}

/** A seek of fewer seconds than this may stay within one video frame. */
const SHORT_SEEK = 0.1;
/** How many milliseconds to wait for the new video frame after a seek. */
const FRAME_TIMEOUT = { near: 25, far: 250 };

/** A silent video that loops, and follows the project's time. */
export class VideoPlayer {
  private constructor(readonly element: HTMLVideoElement) {}

  /** Loads a video. A failure's message completes “The file is …”. */
  static async open(blob: Blob): Promise<Outcome<VideoPlayer>> {
    // The content is checked first, because a browser would also accept a playlist, and fetch the addresses in it.
    const type = videoTypeOf(await bytesOf(blob.slice(0, 16)));
    if (!type) return failure(UNPLAYABLE);
    const element = Object.assign(document.createElement('video'), {
      muted: true,
      loop: true,
      playsInline: true,
      preload: 'auto',
      // Safari chooses its decoder by the Blob's type.
      src: URL.createObjectURL(new Blob([blob], { type })),
    });
    // Safari on an iPad or iPhone ignores `preload`, and fetches no frame until it is told to.
    element.load();
    const player = new VideoPlayer(element);
    const isLoaded = await waitForEvent(element, 'loadeddata');
    const { videoWidth: width, videoHeight: height } = element;
    if (isLoaded && width && Math.max(width, height) <= MAX_TEXTURE_SIDE) {
      // A recording made in a browser has no known duration until the player seeks to its end.
      if (element.duration === Infinity) await player.seek(Number.MAX_SAFE_INTEGER);
      await player.seek(0);
      return success(player);
    }
    player.close();
    if (!isLoaded) return failure(UNPLAYABLE);
    return failure(
      width
        ? `a video of ${width} × ${height} pixels, and the limit is ${MAX_TEXTURE_SIDE} a side`
        : ONLY_SOUND,
    );
  }

  /**
   * Moves the video to `time`, in seconds. For a paused video, the promise settles when the frame is there. A playing
   * one is not waited for.
   */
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
    if (Math.min(gap, duration - gap) > MAX_DRIFT && !seeking) element.currentTime = wanted;
    // `play` rejects if the video is paused before it has started.
    if (paused) element.play().catch(() => undefined);
  }

  close(): void {
    URL.revokeObjectURL(this.element.src);
    this.element.removeAttribute('src');
    this.element.load();
  }

  private async seek(time: number): Promise<void> {
    const { element } = this;
    const frameTimeout =
      Math.abs(time - element.currentTime) > SHORT_SEEK ? FRAME_TIMEOUT.far : FRAME_TIMEOUT.near;
    // The new frame can arrive after the `seeked` event. If the frame stays the same, the callback is never called.
    // eslint-disable-next-line baseline-js/use-baseline -- A browser without it waits for the timeout.
    const shown = new Promise((resolve) => element.requestVideoFrameCallback?.(resolve));
    element.currentTime = time;
    await waitForEvent(element, 'seeked');
    await Promise.race([shown, sleep(frameTimeout)]);
  }
}

/** Checks that a video plays, and finds its size. A failure's message completes “The file is …”. */
export async function readVideo(bytes: Bytes): Promise<Outcome<Size & { bytes: Bytes }>> {
  const opened = await VideoPlayer.open(new Blob([bytes]));
  if (!opened.ok) return opened;
  const { videoWidth: width, videoHeight: height } = opened.value.element;
  opened.value.close();
  return success({ bytes, width, height });
}
