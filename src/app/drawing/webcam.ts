import { entry, type Dictionary } from '../../project/dictionary';
import type { FrameInputs } from '../../scene/names';
import { notify, store } from '../state/store';

// The webcam is on only from the user's click until no sampler reads it, or another project opens.

let element: HTMLVideoElement | undefined;

export const webcamElement = (): HTMLVideoElement | undefined => element;

export function webcamPicture(): FrameInputs['webcam'] {
  return (
    element && {
      width: element.videoWidth,
      height: element.videoHeight,
      taken: Math.floor(30 * element.currentTime),
    }
  );
}

const REASONS: Readonly<Dictionary<string>> = {
  NotAllowedError: 'the browser was not allowed to use it. Allow it in the site’s settings',
  NotFoundError: 'none was found',
  NotReadableError: 'another program is using it',
};

const release = (stream: MediaProvider | null): void =>
  (stream as MediaStream).getTracks().forEach((track) => track.stop());

/** Only for a click. */
export async function startWebcam(): Promise<void> {
  const { document: asking } = store.getState();
  if (!isSecureContext)
    return notify(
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
    if (element || store.getState().document !== asking) return release(srcObject);
    srcObject.getVideoTracks()[0].addEventListener('ended', stopWebcam);
    element = video;
    store.setState({ webcam: 'on' });
  } catch (error) {
    const { name, message } = error as Error;
    notify(`The webcam did not start: ${entry(REASONS, name) ?? message}.`);
  }
}

export function stopWebcam(): void {
  if (element) release(element.srcObject);
  element = undefined;
  store.setState({ webcam: 'unused' });
}

/** Takes whether the frame that is being drawn reads it. */
export function noteWebcamUse(isRead: boolean): void {
  const { webcam } = store.getState();
  if (!isRead && webcam !== 'unused') stopWebcam();
  else if (isRead && webcam === 'unused') store.setState({ webcam: 'wanted' });
}
