import type { Bytes } from '../base/bytes';
import { latin1 } from '../files/file-kinds';
import { partOfFaces } from './faces';
import { floats, integers } from './growing';
import { checkTriangles, damaged, loneModel, ModelFault, type Model, type Surroundings } from './model';
import { narrowed, Scanner } from './scanner';
import { welded } from './weld';

/** Bytes. */
const HEADER = 84;
const FACET = 50;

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
      // Its name may be any word, and a whole file may be on one line.
      const start = scanner.at;
      if (/\bfacet\s+normal\s/i.test(scanner.rest())) scanner.at = start;
    }
  }
  if (size) damaged(`it is cut off in triangle ${sizes.length + 1}`);
  return { points: points.whole, sizes: sizes.whole };
}

function binaryFacets(view: DataView, progress: Surroundings['progress']): Facets {
  const room = Math.floor((view.byteLength - HEADER) / FACET);
  // A program that writes as it goes may leave the count at 0.
  const count = view.getUint32(HEADER - 4, true) || room;
  if (count > room)
    damaged(
      `its header counts ${count.toLocaleString('en')} triangles, but it is cut off after ${room.toLocaleString('en')}`,
    );
  checkTriangles(count);
  const points = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    for (let i = 0; i < 9; i++)
      points[9 * facet + i] = view.getFloat32(HEADER + FACET * facet + 12 + 4 * i, true);
    if (facet % 65536 === 0) progress(facet / count);
  }
  return { points };
}

/** Its own normals are not read: they are flat, and often zero or wrong. */
export function readStl(bytes: Bytes, { progress }: Surroundings): Model {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // A binary file may start with “solid” too, so its length tells first.
  const fitsBinary =
    bytes.length >= HEADER && HEADER + FACET * view.getUint32(HEADER - 4, true) === bytes.length;
  const text = fitsBinary ? bytes : narrowed(bytes);
  const isText =
    !fitsBinary &&
    /\b(solid|facet)\b/i.test(latin1(text.subarray(0, 1024))) &&
    !text.subarray(HEADER - 4, 512).includes(0);
  if (!isText && (bytes.length < HEADER || !bytes.includes(0)))
    throw new ModelFault('not an STL model: it has no header and no facets');
  const { points, sizes } = isText ? textFacets(new Scanner(text, progress)) : binaryFacets(view, progress);
  if (!points.length) throw new ModelFault('an STL file with no triangles');
  const { values: position, ids: corners } = welded(points, 3);
  return loneModel(partOfFaces({ position, corners, sizes, mode: 'triangles', channels: {} }));
}
