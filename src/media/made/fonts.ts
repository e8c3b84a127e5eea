import interRanges from '@fontsource-variable/inter/unicode.json';
import type { TextAsset } from '../../project/texture-types';

// Text textures use the site's own fonts, so that they look alike on every machine.

type Font = NonNullable<TextAsset['font']>;

const FILES = import.meta.glob<string>(
  '../../../node_modules/@fontsource-variable/*/files/*-wght-normal.woff2',
  {
    eager: true,
    query: '?url',
    import: 'default',
  },
);
export const FONT_WEIGHTS = '100 900';
const FILE_PREFIXES: Readonly<Record<Font, string>> = { sans: 'inter', mono: 'jetbrains-mono' };

/** Both fonts would join signs such as `->` into one. */
export const NO_LIGATURES = '"calt" 0';

/** The part of a font that has the glyphs of one script. */
interface FontFile {
  family: string;
  url: string;
  unicodeRange: string;
}

export const familyOf = ({ font = 'sans' }: TextAsset): string => `clipspace-${font}`;

/** Returns the files that have glyphs for a text. Both fonts are divided into the same ranges. */
export function fontFilesOf(asset: TextAsset): FontFile[] {
  return Object.entries(interRanges).flatMap(([script, unicodeRange]) => {
    const name = `/${FILE_PREFIXES[asset.font ?? 'sans']}-${script}-wght-normal.woff2`;
    const url = Object.entries(FILES).find(([path]) => path.endsWith(name))?.[1];
    const characters = unicodeRange.replace(/,?(?:U\+|(-))(\w+)/g, '$1\\u{$2}');
    return url && new RegExp(`[${characters}]`, 'u').test(asset.text)
      ? { family: familyOf(asset), url, unicodeRange }
      : [];
  });
}

/** Fetches the fonts of a text, unless the page has them. */
export async function loadFonts(asset: TextAsset): Promise<void> {
  // An exported page is one script with no address, and has the fonts in its style sheet.
  if (!import.meta.url) return void (await document.fonts.load(`1px ${familyOf(asset)}`, asset.text));
  await Promise.all(
    fontFilesOf(asset).map(({ family, url, unicodeRange }) => {
      const wanted = new FontFace(family, `url("${url}")`, {
        unicodeRange,
        weight: FONT_WEIGHTS,
        featureSettings: NO_LIGATURES,
      });
      const known = [...document.fonts].find(
        (face) =>
          face.family.includes(family) &&
          face.unicodeRange === wanted.unicodeRange &&
          face.status !== 'error',
      );
      if (!known) document.fonts.add(wanted);
      return (known ?? wanted).load();
    }),
  );
}
