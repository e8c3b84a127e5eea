import { KEYBOARD, KEYBOARD_WITH_RELEASES, MUSIC, type SignalName } from '../../project/signals';

const SOUND_WORDS: RegExp = /fft|freq|audio|sound|music|spectr|bass|beat|wave|volume/i;
/** The rest of a lookup along a fixed row, with no spaces: `i` for whole texels, the column, and the row. */
const IN_ROW: RegExp = /^(i?)vec2\(((?:[^(),]|\([^()]*\))+),(0?\.\d+|[012]\.?0?|[\d.]+\/3\.0?)\)[,)]/;

/**
 * Guesses whether a Shadertoy channel holds the keyboard or a sound. Both are read along a fixed row, and the names
 * around each lookup tell them apart.
 */
export function guessSignal(channel: string, text: string): SignalName | undefined {
  if (channel === 'iKeyboard') return KEYBOARD_WITH_RELEASES;
  if (!/^iChannel\d$/.test(channel)) return undefined;
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\/|[ \t]/g, '');
  if (new RegExp(`key\\w{0,20}\\(?${channel}\\b`, 'i').test(code)) return KEYBOARD;
  const parts = code.split(new RegExp(`tex\\w{4,7}\\(${channel},`));
  const [, ...reads] = parts.map((rest, i) => {
    const [, isWhole, column, row] = IN_ROW.exec(rest.slice(0, 200)) ?? [];
    if (!row) return undefined;
    const isKey = Number(column)
      ? isWhole && /^(32|3[7-9]|40|6[5-9]|[78]\d)$/.test(column)
      : /key/i.test(parts[i - 1]?.slice(-50) ?? '') && Number(column) !== 0;
    if (isKey || /key|\.5\)?\/256/i.test(column)) return KEYBOARD;
    return (
      (isWhole
        ? Number.isNaN(Number(column)) && SOUND_WORDS.test(code)
        : /\.[27]5$/.test(row) || SOUND_WORDS.test(text)) && MUSIC
    );
  });
  if (reads.includes(undefined)) return undefined;
  return ([KEYBOARD, MUSIC] as const).find((signal) => reads.includes(signal));
}
