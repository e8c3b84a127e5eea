import { SOUND_WIDTH } from '../../project/signals';
import { failure, success, type Outcome } from '../../project/outcome';
import { deviceFault, release } from '../drawing/webcam';

/** A microphone that is on. Its sound is analysed, and is neither played nor kept. */
export class Microphone {
  private constructor(
    private readonly stream: MediaStream,
    private readonly context: AudioContext,
    /** A browser may stop a source that nothing refers to. */
    private readonly source: MediaStreamAudioSourceNode,
    private readonly analyser: AnalyserNode,
  ) {}

  /** Call this only for a click. `onEnd` is called if the device goes away. */
  static async open(onEnd: () => void): Promise<Outcome<Microphone>> {
    if (!isSecureContext)
      return failure(
        'Browsers give the microphone only to pages on https or on localhost, and this one is on plain http.',
      );
    // Safari starts a context only during the click itself.
    const context = new AudioContext();
    try {
      const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
      const [source, analyser] = [context.createMediaStreamSource(stream), context.createAnalyser()];
      source.connect(analyser);
      void context.resume();
      stream.getAudioTracks()[0].addEventListener('ended', onEnd);
      return success(new Microphone(stream, context, source, analyser));
    } catch (error) {
      void context.close();
      const advice = window === window.top ? '' : ' The page around this one must allow it too.';
      return failure(`The microphone did not start: ${deviceFault(error as Error)}.${advice}`);
    }
  }

  /** Returns the spectrum and then the waveform. Each call moves the analyser's smoothing on. */
  read(): number[] {
    const bytes = new Uint8Array(2 * SOUND_WIDTH);
    this.analyser.getByteFrequencyData(bytes.subarray(0, SOUND_WIDTH));
    this.analyser.getByteTimeDomainData(bytes.subarray(SOUND_WIDTH));
    return [...bytes];
  }

  close(): void {
    this.source.disconnect();
    release(this.stream);
    void this.context.close();
  }
}
