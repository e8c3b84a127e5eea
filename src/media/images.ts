import { bytesOf, type Bytes } from '../base/bytes';
import { decodeText } from '../files/decode';
import { isHdr, kindOfFile } from '../files/file-kinds';
import { clamp } from '../math/scalar';
import { MAX_TEXTURE_SIDE } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Size } from '../project/types';
import type { Texels } from '../render/texels';

/** The limit for one image. Decoding needs four bytes for each pixel. */
const MAX_PIXELS = 2 ** 28;
/** The smallest size at which an SVG's longer side is drawn, in pixels. */
const SVG_SIDE = 1024;

const DAMAGED = 'damaged or cut off, or an image that this browser cannot read';

/**
 * Loads an image element, which reads only the header until it is drawn. It runs no script and fetches nothing, even
 * for SVG.
 */
async function loaded(blob: Blob): Promise<HTMLImageElement | undefined> {
  const image = new Image();
  image.src = URL.createObjectURL(blob);
  const isLoaded = await new Promise((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
  });
  URL.revokeObjectURL(image.src);
  return isLoaded ? image : undefined;
}

function withLongerSide({ width, height }: Size, side: number): Size {
  const scale = side / Math.max(width, height);
  return { width: Math.round(scale * width) || 1, height: Math.round(scale * height) || 1 };
}

const resizedBitmap = (bitmap: ImageBitmap, { width, height }: Size): Promise<ImageBitmap> =>
  createImageBitmap(bitmap, {
    resizeWidth: width,
    resizeHeight: height,
    resizeQuality: 'high',
    premultiplyAlpha: 'none',
  });

const isJpeg = (bytes: Bytes): boolean => bytes[0] === 0xff && bytes[1] === 0xd8;

interface Decoded {
  /** The image, turned upright by its EXIF orientation. */
  bitmap: ImageBitmap;
  /** The image's size in the file, if it had to be scaled down. */
  scaledFrom: Size | undefined;
}

/**
 * Decodes an image, and scales it down if it is too large for a texture. A failure's message completes “The file is …”.
 */
async function decoded(bytes: Bytes): Promise<Outcome<Decoded>> {
  const blob = new Blob([bytes]);
  const { naturalWidth: width = 0, naturalHeight: height = 0 } = (await loaded(blob)) ?? {};
  if (!width || !height) return failure(DAMAGED);
  if (width * height > MAX_PIXELS)
    return failure(
      `${width} × ${height} pixels, which is more than the limit of ${Math.floor(MAX_PIXELS / 1e6)} million`,
    );
  const fitted =
    Math.max(width, height) > MAX_TEXTURE_SIDE
      ? withLongerSide({ width, height }, MAX_TEXTURE_SIDE)
      : undefined;
  try {
    // A JPEG is shown in its colour profile. Any other image may hold data, such as normals, which must stay unchanged.
    const whole = await createImageBitmap(blob, {
      premultiplyAlpha: 'none',
      colorSpaceConversion: isJpeg(bytes) ? 'default' : 'none',
    });
    if (!fitted) return success({ bitmap: whole, scaledFrom: undefined });
    const bitmap = await resizedBitmap(whole, fitted);
    whole.close();
    return success({ bitmap, scaledFrom: { width, height } });
  } catch {
    return failure(DAMAGED);
  }
}

/** Decodes an image as a texture needs it. A bitmap has its bottom row first. */
export async function textureBitmap(bytes: Bytes): Promise<Outcome<ImageBitmap | Texels>> {
  if (isHdr(bytes)) return (await import('./hdr/load')).hdrTexels(bytes);
  const read = await decoded(bytes);
  if (!read.ok) return read;
  const flipped = await createImageBitmap(read.value.bitmap, {
    imageOrientation: 'flipY',
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  });
  read.value.bitmap.close();
  return success(flipped);
}

/** Decodes an image with its top row first, stretched to a size if one is given. */
export async function uprightBitmap(bytes: Bytes, size?: Size): Promise<Outcome<ImageBitmap>> {
  if (isHdr(bytes)) return failure('an HDR image, while layers have 8 bits');
  const read = await decoded(bytes);
  if (!read.ok) return read;
  const { bitmap } = read.value;
  if (!size || (size.width === bitmap.width && size.height === bitmap.height)) return success(bitmap);
  const stretched = await resizedBitmap(bitmap, size);
  bitmap.close();
  return success(stretched);
}

async function encoded(image: CanvasImageSource, { width, height }: Size, type: string): Promise<Bytes> {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return bytesOf(await canvas.convertToBlob({ type, quality: 0.92 }));
}

export interface ReadImage extends Size {
  bytes: Bytes;
  scaledFrom?: Size;
}

async function drawnSvg(bytes: Bytes): Promise<Outcome<ReadImage>> {
  const text = decodeText(bytes);
  const page = new DOMParser().parseFromString(text.ok ? text.value.trimStart() : '', 'image/svg+xml');
  const svg = page.documentElement;
  if (page.querySelector('parsererror') || svg.localName !== 'svg') return failure('not well-formed SVG');
  const [, , boxWidth, boxHeight] = (svg.getAttribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  // A drawing with no size of its own gets the proportions of its viewBox.
  if (
    boxWidth > 0 &&
    boxHeight > 0 &&
    ['width', 'height'].some((side) => !/^[\d.]+[a-z]*$/.test(svg.getAttribute(side) ?? ''))
  ) {
    const size = withLongerSide({ width: boxWidth, height: boxHeight }, SVG_SIDE);
    for (const side of ['width', 'height'] as const) svg.setAttribute(side, String(size[side]));
  }
  const markup = new XMLSerializer().serializeToString(svg);
  // A browser draws nothing for SVG that lacks the SVG namespace.
  const named = svg.namespaceURI ? markup : markup.replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"');
  const image = await loaded(new Blob([named], { type: 'image/svg+xml' }));
  if (!image) return failure(DAMAGED);
  const own = { width: image.naturalWidth || SVG_SIDE, height: image.naturalHeight || SVG_SIDE };
  const longer = Math.max(own.width, own.height);
  const size = withLongerSide(own, clamp(longer, SVG_SIDE, MAX_TEXTURE_SIDE));
  return encoded(image, size, 'image/png').then(
    (png) => success({ bytes: png, ...size, scaledFrom: longer > MAX_TEXTURE_SIDE ? own : undefined }),
    () => failure('SVG with HTML in it, which the browser does not let a page read. Export it as PNG'),
  );
}

/**
 * Returns the bytes to store, which are the file's own unless it is SVG, or too large and not HDR. A failure's message completes
 * “The file is …”.
 */
export async function readImage(name: string, bytes: Bytes): Promise<Outcome<ReadImage>> {
  if (kindOfFile(name, bytes) === 'svg') return drawnSvg(bytes);
  if (isHdr(bytes)) {
    const hdr = await (await import('./hdr/load')).loadHdr(bytes);
    if (!hdr.ok) return hdr;
    const { width, height, scaledFrom } = hdr.value;
    return success({ bytes, width, height, scaledFrom });
  }
  const read = await decoded(bytes);
  if (!read.ok) return read;
  const { bitmap, scaledFrom } = read.value;
  const { width, height } = bitmap;
  const kept = scaledFrom ? await encoded(bitmap, bitmap, isJpeg(bytes) ? 'image/jpeg' : 'image/png') : bytes;
  bitmap.close();
  return success({ bytes: kept, width, height, scaledFrom });
}
