import {
  KEY_COUNT,
  KEYBOARD,
  KEYBOARD_WITH_RELEASES,
  MICROPHONE,
  MUSIC,
  SOUND_WIDTH,
} from '../project/signals';
import type { Size } from '../project/types';
import { frameAt, type Dependency, type FrameInputs } from './names';

/** A small texture whose texels the frame itself holds: the keyboard, or a sound at one instant. */
export interface Signal extends Size {
  kind: 'signal';
  /** A built-in name, or the hash of a sound file. */
  name: string;
  /** The red channel's bytes, from the row at v = 0. */
  texels: readonly number[];
}

interface SignalContext {
  readonly frameInputs: FrameInputs;
  readonly dependencies: Set<Dependency>;
}

interface SignalTexture extends Size {
  source: Signal;
  /** Of a sound that loops, in seconds. */
  duration?: number;
}

const SILENCE: readonly number[] = new Array<number>(2 * SOUND_WIDTH).fill(0).fill(128, SOUND_WIDTH);

function signalOf(name: string, width: number, texels: readonly number[]): SignalTexture {
  const size = { width, height: texels.length / width };
  return { source: { kind: 'signal', name, texels, ...size }, ...size };
}

/** Returns a sound at the frame's time. One that is missing is silent. */
export function soundTexture({ frameInputs, dependencies }: SignalContext, content: string): SignalTexture {
  const sound = frameInputs.sounds?.get(content);
  dependencies.add('time');
  return {
    ...signalOf(content, SOUND_WIDTH, sound?.texelsAt(frameAt(frameInputs.time)) ?? SILENCE),
    duration: sound?.duration,
  };
}

/** Returns the built-in signal with this name, if there is one. */
export function signalNamed(context: SignalContext, name: string): SignalTexture | undefined {
  const { frameInputs, dependencies } = context;
  if (name === MUSIC) return soundTexture(context, name);
  if (name === MICROPHONE) {
    dependencies.add(name);
    return signalOf(name, SOUND_WIDTH, frameInputs.microphone ?? SILENCE);
  }
  if (name !== KEYBOARD && name !== KEYBOARD_WITH_RELEASES) return undefined;
  dependencies.add('keys').add(KEYBOARD);
  const { down, pressed, toggled, released } = frameInputs.keys ?? {};
  const rows = [down, pressed, toggled, released].slice(0, name === KEYBOARD ? 3 : 4);
  const texels = new Array<number>(KEY_COUNT * rows.length).fill(0);
  rows.forEach((codes, row) => codes?.forEach((code) => (texels[KEY_COUNT * row + code] = 255)));
  return signalOf(name, KEY_COUNT, texels);
}
