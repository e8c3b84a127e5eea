import type { Bytes } from '../base/bytes';
import type { Size } from '../project/types';

// A PNG writer that takes a picture one horizontal band at a time. A canvas would need all of it at once, and has its
// own size limit.

const CRC_TABLE: Int32Array = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function bigEndian(...numbers: number[]): Bytes {
  const view = new DataView(new ArrayBuffer(4 * numbers.length));
  numbers.forEach((number, i) => view.setInt32(4 * i, number));
  return new Uint8Array(view.buffer);
}

function chunk(type: string, data: Bytes): Blob {
  const name = new TextEncoder().encode(type);
  let crc = -1;
  for (const bytes of [name, data])
    for (const byte of bytes) crc = CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8);
  return new Blob([bigEndian(data.length), name, data, bigEndian(~crc)]);
}

/** Returns RGB rows with PNG's Sub filter, which stores each byte as its difference from the pixel to the left. */
function filteredRows(tiles: readonly ImageData[], width: number): Bytes {
  const rows = new Uint8Array(tiles[0].height * (1 + 3 * width));
  let to = 0;
  for (let y = 0; y < tiles[0].height; y++) {
    const left = [0, 0, 0];
    rows[to++] = 1;
    for (const { data, width: across } of tiles)
      for (let from = 4 * y * across; from < 4 * (y + 1) * across; from += 4)
        for (let channel = 0; channel < 3; channel++) {
          rows[to++] = data[from + channel] - left[channel];
          left[channel] = data[from + channel];
        }
  }
  return rows;
}

/** Encodes a PNG. The bands come from the top down, and each is a row of equally high tiles from left to right. */
export async function writePng(
  { width, height }: Size,
  bands: AsyncIterable<readonly ImageData[]>,
): Promise<Blob> {
  const parts = [
    new Blob([Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10)]),
    chunk('IHDR', Uint8Array.of(...bigEndian(width, height), 8, 2, 0, 0, 0)),
  ];
  const { readable, writable } = new CompressionStream('deflate');
  const collecting = readable.pipeTo(
    new WritableStream({ write: (data) => void parts.push(chunk('IDAT', data)) }),
  );
  const writer = writable.getWriter();
  for await (const tiles of bands) await writer.write(filteredRows(tiles, width));
  await Promise.all([writer.close(), collecting]);
  return new Blob([...parts, chunk('IEND', new Uint8Array())], { type: 'image/png' });
}
