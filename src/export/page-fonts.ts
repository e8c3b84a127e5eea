import { toBase64 } from '../base/base64';
import { bytesOf } from '../base/bytes';
import { fontFilesOf, FONT_WEIGHTS, NO_LIGATURES } from '../media/made/fonts';
import type { Project } from '../project/types';

/** Returns the style rules that give an exported page the fonts of its text textures, and no others. */
export async function fontRulesOf({ assets = {} }: Project): Promise<string> {
  const files = Object.values(assets).flatMap((asset) => (asset.type === 'text' ? fontFilesOf(asset) : []));
  const rules = [...new Map(files.map((file) => [file.url, file])).values()].map(
    async ({ family, url, unicodeRange }) => {
      const data = url.startsWith('data:')
        ? url
        : `data:font/woff2;base64,${toBase64(await bytesOf(await fetched(url)))}`;
      return `@font-face{font-family:${family};font-weight:${FONT_WEIGHTS};font-feature-settings:${NO_LIGATURES};unicode-range:${unicodeRange};src:url(${data})}`;
    },
  );
  return (await Promise.all(rules)).join('');
}

async function fetched(url: string): Promise<Blob> {
  const response = await fetch(url);
  if (!response.ok) throw new Error('A font for the text textures could not be fetched.');
  return response.blob();
}
