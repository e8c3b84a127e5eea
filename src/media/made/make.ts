import type { Bytes } from '../../base/bytes';
import type { MadeTexture } from '../../project/made-textures';
import { success, type Outcome } from '../../project/outcome';
import type { Texels } from '../../render/texels';
import { dataTexels } from './data';
import { hdrSky } from './hdr-sky';
import { layerTexels } from './layers';

/** Makes a texture from its description. A failure's message completes “The texture is …”. */
export async function makeTexels(
  { recipe, parts = [], ...size }: MadeTexture,
  read: (content: string) => Promise<{ bytes: Bytes } | undefined>,
): Promise<Outcome<Texels>> {
  switch (recipe?.type) {
    case undefined:
      return success(hdrSky(size));
    case 'data':
      return dataTexels(recipe);
    case 'text':
      return (await import('./text')).textTexels(recipe);
    case 'layers':
      return layerTexels(recipe, size, async (index) => {
        const content = parts[index];
        return content ? (await read(content))?.bytes : undefined;
      });
  }
}
