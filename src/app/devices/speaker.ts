import type { AnalyzedSound } from '../../media/analysis';

/** How many seconds a sound may differ from the clock before it is started again in the right place. */
const MAX_DRIFT = 0.25;

interface Voice {
  source: AudioBufferSourceNode;
  /** The project's time, less the audio context's. */
  offset: number;
}

/** Plays sounds in step with the project's clock. Make it only for a click. */
export class Speaker {
  private readonly context = new AudioContext();
  private readonly voices = new Map<AnalyzedSound, Voice>();
  private readonly buffers = new WeakMap<AnalyzedSound, AudioBuffer>();

  /** Plays these sounds from a time in seconds, and stops all others. */
  play(sounds: readonly AnalyzedSound[], time: number): void {
    const { context, voices } = this;
    const offset = time - context.currentTime;
    for (const [sound, voice] of voices) {
      if (sounds.includes(sound) && Math.abs(voice.offset - offset) < MAX_DRIFT) continue;
      voice.source.stop();
      voices.delete(sound);
    }
    for (const sound of sounds) {
      if (voices.has(sound)) continue;
      const source = new AudioBufferSourceNode(context, { buffer: this.bufferOf(sound), loop: true });
      source.connect(context.destination);
      source.start(0, time % sound.duration);
      voices.set(sound, { source, offset });
    }
  }

  close(): void {
    void this.context.close();
  }

  private bufferOf(sound: AnalyzedSound): AudioBuffer {
    const known = this.buffers.get(sound);
    if (known) return known;
    const { channels, sampleRate } = sound;
    const buffer = this.context.createBuffer(channels.length, channels[0].length, sampleRate);
    channels.forEach((samples, i) => buffer.copyToChannel(samples, i));
    this.buffers.set(sound, buffer);
    return buffer;
  }
}
