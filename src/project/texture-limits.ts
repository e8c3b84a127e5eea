/** The most layers of an array or 3D texture. Every GPU supports this. */
export const MAX_LAYERS = 256;
export const MAX_DATA_TEXELS = 2 ** 22;
export const MAX_LAYER_TEXELS = 2 ** 26;
export const MAX_TEXT_LENGTH = 10_000;

/** Returns why a texture is too large, to complete “The texture is …”. */
export function extentFault(
  width: number,
  height: number,
  depth: number,
  mostTexels: number,
): string | undefined {
  if (depth > MAX_LAYERS) return `made of ${depth} layers, which is over the limit of ${MAX_LAYERS}`;
  const texels = width * height * depth;
  return texels > mostTexels
    ? `made of ${texels.toLocaleString('en')} texels, which is over the limit of ${mostTexels.toLocaleString('en')}`
    : undefined;
}
