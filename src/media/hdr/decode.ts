import { DataUtils, FloatType } from 'three';
import { EXRLoader } from 'three/examples/jsm/loaders/EXRLoader.js';
import { HDRLoader } from 'three/examples/jsm/loaders/HDRLoader.js';
import type { Bytes } from '../../base/bytes';
import { MAX_TEXTURE_SIDE } from '../../project/limits';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Size } from '../../project/types';

// Reads Radiance and OpenEXR files with the loaders of three.js. Each failure's message completes “The file is …”.

export interface HdrImage extends Size {
  /** The bits of four 16-bit floats for each pixel, top row first. */
  halves: Uint16Array<ArrayBuffer>;
  /** The image's size in the file, if it had to be scaled down. */
  scaledFrom?: Size;
}

interface Floats extends Size {
  data: Float32Array;
  isTopFirst: boolean;
  /** The factor on its colours. */
  scale: number;
}

/** The limit for one image, which is 8,192 × 4,096. Decoding needs 16 bytes for each pixel. */
const MAX_PIXELS = 2 ** 25;
const MAX_HALF = 65504;
const HEADER_BYTES = 2 ** 16;
const DAMAGED = 'damaged or cut off';
/** The loader leaves the rows of a file that is cut off black, but throws when it meets zeros in their place. */
const PADDING = 256;

/** The loaders' errors that have another cause than damage. */
const LACKS: readonly (readonly [RegExp, string])[] = [
  [/data channels/, 'an EXR image with no channels named R, G and B, or Y'],
  [
    /unsupported/i,
    'a kind of EXR image that Clipspace does not read. Save it with scan lines, half floats and ZIP',
  ],
];

function sizeFault({ width, height }: Size): string | undefined {
  if (!(width > 0 && height > 0)) return DAMAGED;
  return width * height > MAX_PIXELS
    ? `${width} × ${height} pixels, which is more than the limit of ${Math.floor(MAX_PIXELS / 1e6)} million for an HDR image`
    : undefined;
}

function readRadiance(bytes: Bytes, header: string): Outcome<Floats> {
  const match = /\n([+-][XY]) +(\d+) +([+-][XY]) +(\d+) *\r?\n/.exec(header);
  if (!match) return failure(DAMAGED);
  const [line, down, rows, across, columns] = match;
  if (/^FORMAT=\S*xyze/m.test(header.slice(0, match.index)))
    return failure('a Radiance image in XYZ colours. Save it as RGB');
  if (!down.endsWith('Y') || across !== '+X')
    return failure('a Radiance image that is stored turned or mirrored. Save it upright');
  const size = { width: Number(columns), height: Number(rows) };
  const fault = sizeFault(size);
  if (fault) return failure(fault);
  // The loader gets a plain header, since it knows only one row order and stumbles over long comments.
  const plain = new TextEncoder().encode(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${rows} +X ${columns}\n`);
  const body = bytes.subarray(match.index + line.length);
  const isFlat = size.width < 8 || size.width > 0x7fff || body[0] !== 2 || body[1] !== 2 || body[2] > 127;
  if (isFlat && body.length < 4 * size.width * size.height) return failure(DAMAGED);
  const file = new Uint8Array(plain.length + body.length + PADDING);
  file.set(plain);
  file.set(body, plain.length);
  const { data } = new HDRLoader().setDataType(FloatType).parse(file.buffer);
  // The format's mantissas count 256ths, and the loader divides them by 255.
  return success({ ...size, data, isTopFirst: down === '-Y', scale: 255 / 256 });
}

/**
 * Returns the size of an EXR file's first part. Returns no size if its first block of pixels is not in the file, since
 * the loader would not end.
 */
function exrSize(bytes: Bytes): Size {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const int = (offset: number): number => view.getInt32(offset, true);
  const [isMultipart, none] = [int(4) & 0x1000, { width: 0, height: 0 }];
  let [size, at] = [none, 8];
  // An attribute is a name and a type, each ended by 0, then the length of its value, and then the value.
  while (view.getUint8(at)) {
    const nameEnd = bytes.indexOf(0, at);
    const value = bytes.indexOf(0, nameEnd + 1) + 5;
    if (value <= at || int(value - 4) < 0) return none;
    if (new TextDecoder().decode(bytes.subarray(at, nameEnd)) === 'dataWindow')
      size = { width: int(value + 8) - int(value) + 1, height: int(value + 12) - int(value + 4) + 1 };
    at = value + int(value - 4);
  }
  return isMultipart || view.getBigUint64(at + 1, true) < bytes.length ? size : none;
}

function readExr(bytes: Bytes): Outcome<Floats> {
  const fault = sizeFault(exrSize(bytes));
  if (fault) return failure(fault);
  const { width, height, data } = new EXRLoader().setDataType(FloatType).parse(bytes.slice().buffer);
  return success({ width, height, data, isTopFirst: false, scale: 1 });
}

/** Averages squares of pixels until the image fits a texture. NaN becomes 0, since filtering would spread it. */
function asHalves({ data, isTopFirst, scale, ...from }: Floats): HdrImage {
  const step = Math.ceil(Math.max(from.width, from.height) / MAX_TEXTURE_SIDE);
  const [width, height] = [from.width, from.height].map((side) => Math.ceil(side / step));
  const halves = new Uint16Array(4 * width * height);
  for (let i = 0; i < halves.length; i++) {
    const [left, top] = [((i >> 2) % width) * step, Math.floor((i >> 2) / width) * step];
    let sum = 0;
    let count = 0;
    for (let y = top; y < Math.min(top + step, from.height); y++)
      for (let x = left; x < Math.min(left + step, from.width); x++, count++)
        sum += data[4 * ((isTopFirst ? y : from.height - 1 - y) * from.width + x) + (i & 3)] || 0;
    const mean = Math.fround((((i & 3) === 3 ? 1 : scale) * sum) / count) || 0;
    // The library cuts digits off, so half a unit of the last place is added.
    halves[i] = DataUtils.toHalfFloat(Math.max(-MAX_HALF, Math.min(mean * (1 + 2 ** -12), MAX_HALF)));
  }
  return { width, height, halves, scaledFrom: step > 1 ? from : undefined };
}

export function decodeHdr(bytes: Bytes): Outcome<HdrImage> {
  const header = new TextDecoder('latin1').decode(bytes.subarray(0, HEADER_BYTES));
  try {
    const read = header.startsWith('#?') ? readRadiance(bytes, header) : readExr(bytes);
    return read.ok ? success(asHalves(read.value)) : read;
  } catch (error) {
    return failure(LACKS.find(([pattern]) => pattern.test(String(error)))?.[1] ?? DAMAGED);
  }
}
