import { entry, type Dictionary } from '../../project/dictionary';
import type { CoreStore } from '../state/core-store';

const REASONS: Readonly<Dictionary<string>> = {
  NotAllowedError: 'the browser was not allowed to use it. Allow it in the site’s settings',
  NotFoundError: 'none was found',
  NotReadableError: 'another program is using it',
};

export const deviceFault = ({ name, message }: Error): string => entry(REASONS, name) ?? message;

export const release = (stream: MediaProvider | null): void =>
  (stream as MediaStream).getTracks().forEach((track) => track.stop());

/** The webcam is on only from the user's click until no sampler reads it, or another project opens. */
export class Webcam {
  /** Set while the webcam is on. */
  video: HTMLVideoElement | undefined;

  constructor(private readonly store: CoreStore) {}

  /** Call this only for a click. */
  async start(): Promise<void> {
    const { store } = this;
    const { document: asking } = store.getState();
    if (!isSecureContext)
      return store.notify(
        'Browsers give the webcam only to pages on https or on localhost, and this one is on plain http.',
      );
    try {
      const srcObject = await navigator.mediaDevices.getUserMedia({ video: true });
      const video = Object.assign(document.createElement('video'), {
        srcObject,
        muted: true,
        playsInline: true,
      });
      await video.play();
      if (this.video || store.getState().document !== asking) return release(srcObject);
      srcObject.getVideoTracks()[0].addEventListener('ended', () => this.stop());
      this.video = video;
      store.setWebcam('on');
    } catch (error) {
      store.notify(`The webcam did not start: ${deviceFault(error as Error)}.`);
    }
  }

  stop(): void {
    // eslint-disable-next-line baseline-js/use-baseline -- Every browser takes a stream as `srcObject`.
    if (this.video) release(this.video.srcObject);
    this.video = undefined;
    this.store.setWebcam('unused');
  }

  /** Takes whether the frame that is being drawn reads the webcam. */
  setRead(isRead: boolean): void {
    const { webcam } = this.store.getState();
    if (!isRead && webcam !== 'unused') this.stop();
    else if (isRead && webcam === 'unused') this.store.setWebcam('wanted');
  }
}
