// The built-in textures that hold the keyboard and sound, in Shadertoy's layout.

export const KEYBOARD = 'keyboard';
/** VS Code's keyboard, which has a fourth row for the keys that have just been released. */
export const KEYBOARD_WITH_RELEASES = 'keyboard-with-releases';
export const MICROPHONE = 'microphone';
/** A short loop of music, which stands in until the user drops a sound file. */
export const MUSIC = 'music';

export const SIGNAL_NAMES = [KEYBOARD, KEYBOARD_WITH_RELEASES, MICROPHONE, MUSIC] as const;

export type SignalName = (typeof SIGNAL_NAMES)[number];

export const SOUND_FILE: RegExp = /\.(mp3|wav|og[ga]|opus|flac|m4a|aac)$/i;

export const KEY_COUNT = 256;
/** The texels in each of a sound's two rows: the spectrum, and then the waveform. */
export const SOUND_WIDTH = 512;
