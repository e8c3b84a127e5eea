import type { Bytes } from '../base/bytes';
import { latin1 } from '../files/file-kinds';
import { partOfFaces } from './faces';
import { floats, integers } from './growable-array';
import {
  checkTriangles,
  damaged,
  ModelFault,
  singlePartModel,
  type Model,
  type ReaderContext,
} from './model';
import { Scanner, toUtf8 } from './scanner';
import { welded } from './weld';

/** The sizes of the header and of one facet in a binary STL file, in bytes. */
const HEADER_BYTES = 84;
const FACET_BYTES = 50;

interface Facets {
  points: Float32Array;
  sizes?: Int32Array;
}

function textFacets(scanner: Scanner): Facets {
  const [points, sizes] = [floats(), integers()];
  let size = 0;
  while (scanner.skipBlank()) {
    const word = scanner.word();
    if (word === 'vertex') {
      for (let i = 0; i < 3; i++) points.push(scanner.number());
      size++;
    } else if (word === 'endloop' || (word === 'endfacet' && size)) {
      if (size < 3) scanner.fail('ends a facet of fewer than three vertices');
      sizes.push(size);
      size = 0;
      checkTriangles(points.length / 3 - 2 * sizes.length);
    } else if (word === 'solid' || word === 'endsolid') {
      // Skips the solid's name, which may be any word, unless the whole file is on this one line.
      const start = scanner.at;
      if (/\bfacet\s+normal\s/i.test(scanner.rest())) scanner.at = start;
    }
  }
  if (size) damaged(`it is cut off in triangle ${sizes.length + 1}`);
  return { points: points.filled, sizes: sizes.filled };
}

function binaryFacets(view: DataView, progress: ReaderContext['progress']): Facets {
  const capacity = Math.floor((view.byteLength - HEADER_BYTES) / FACET_BYTES);
  // A program that streams its output may leave the count at 0.
  const count = view.getUint32(HEADER_BYTES - 4, true) || capacity;
  if (count > capacity)
    damaged(
      `its header counts ${count.toLocaleString('en')} triangles, but it is cut off after ${capacity.toLocaleString('en')}`,
    );
  checkTriangles(count);
  const points = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    for (let i = 0; i < 9; i++)
      points[9 * facet + i] = view.getFloat32(HEADER_BYTES + FACET_BYTES * facet + 12 + 4 * i, true);
    if (facet % 65536 === 0) progress(facet / count);
  }
  return { points };
}

/** Reads an STL file. Its normals are ignored, because they are flat, and often zero or wrong. */
export function readStl(bytes: Bytes, { progress }: ReaderContext): Model {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // A binary file may start with “solid” too, so the file's length is tested first.
  const fitsBinary =
    bytes.length >= HEADER_BYTES &&
    HEADER_BYTES + FACET_BYTES * view.getUint32(HEADER_BYTES - 4, true) === bytes.length;
  const text = fitsBinary ? bytes : toUtf8(bytes);
  const isText =
    !fitsBinary &&
    /\b(solid|facet)\b/i.test(latin1(text.subarray(0, 1024))) &&
    !text.subarray(HEADER_BYTES - 4, 512).includes(0);
  if (!isText && (bytes.length < HEADER_BYTES || !bytes.includes(0)))
    throw new ModelFault('not an STL model: it has no header and no facets');
  const { points, sizes } = isText ? textFacets(new Scanner(text, progress)) : binaryFacets(view, progress);
  if (!points.length) throw new ModelFault('an STL file with no triangles');
  const { values: position, ids: corners } = welded(points, 3);
  return singlePartModel(partOfFaces({ position, corners, sizes, mode: 'triangles', channels: {} }));
}
