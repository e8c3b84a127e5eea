import type { Bytes } from '../base/bytes';
import { kindOfBytes } from '../files/file-kinds';
import { perVertexChannels } from './channels';
import { partOfFaces, pointsAt, type Faces } from './faces';
import { floats, integers, type Floats, type Integers } from './growable-array';
import {
  checkTriangles,
  damaged,
  missingVertex,
  ModelFault,
  singlePartModel,
  type Model,
  type ReaderContext,
} from './model';
import { Scanner, toUtf8 } from './scanner';
import { welded } from './weld';

type Getter =
  'getInt8' | 'getUint8' | 'getInt16' | 'getUint16' | 'getInt32' | 'getUint32' | 'getFloat32' | 'getFloat64';

interface NumberType {
  size: number;
  getter: Getter;
  /** The value that stands for 1 in a colour channel. */
  full: number;
}

const TYPES: ReadonlyMap<string, NumberType> = new Map(
  (
    [
      ['char int8', 1, 'getInt8', 127],
      ['uchar uint8', 1, 'getUint8', 255],
      ['short int16', 2, 'getInt16', 32767],
      ['ushort uint16', 2, 'getUint16', 65535],
      ['int int32', 4, 'getInt32', 255],
      ['uint uint32', 4, 'getUint32', 255],
      ['float float32', 4, 'getFloat32', 1],
      ['double float64', 8, 'getFloat64', 1],
    ] as const
  ).flatMap(([names, size, getter, full]) =>
    names.split(' ').map((name) => [name, { size, getter, full }] as const),
  ),
);

/** A property of an element. Its values are filled in when the body is read. */
interface Column {
  name: string;
  type: NumberType;
  /** The type of a list's length. It is undefined for a property that is not a list. */
  countType: NumberType | undefined;
  values: Floats | Integers;
  lengths: Integers;
}

interface PlyElement {
  name: string;
  count: number;
  columns: Column[];
}

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];

function readHeader(scanner: Scanner): {
  format: string;
  elements: PlyElement[];
  texture: string | undefined;
} {
  const elements: PlyElement[] = [];
  let [format, texture]: (string | undefined)[] = [];
  const typeOf = (name: string): NumberType =>
    TYPES.get(name) ?? scanner.fail(`has “${name}”, which is no type of PLY`);
  if (!scanner.skipBlank() || scanner.word() !== 'ply')
    throw new ModelFault('not a PLY model: it does not start with “ply”');
  for (let keyword = ''; keyword !== 'end_header'; scanner.nextLine()) {
    if (!scanner.skipBlank()) damaged('its header has no end');
    keyword = scanner.word();
    if (keyword === 'format') format = scanner.word();
    else if (keyword === 'comment' && scanner.word() === 'texturefile') texture ??= scanner.rest();
    else if (keyword === 'element')
      elements.push({ name: scanner.word(), count: scanner.number(), columns: [] });
    else if (keyword === 'property') {
      const first = scanner.word();
      const [countType, type] =
        first === 'list' ? [typeOf(scanner.word()), typeOf(scanner.word())] : [undefined, typeOf(first)];
      elements.at(-1)?.columns.push({
        name: scanner.word(),
        type,
        countType,
        values: type.full === 1 ? floats() : integers(),
        lengths: integers(),
      });
    } else if (/element|property/.test(keyword))
      scanner.fail(`has “${keyword}”, with a character in it that PLY does not allow`);
    // A binary body may start with the byte of a line feed, after a header whose lines end in CR.
    if (
      keyword === 'end_header' &&
      format !== 'ascii' &&
      scanner.bytes[scanner.at] === 13 &&
      !scanner.bytes.subarray(0, scanner.at).includes(10)
    ) {
      scanner.at++;
      break;
    }
  }
  return format && FORMATS.includes(format)
    ? { format, elements, texture }
    : damaged(`its header names no format that PLY has`);
}

function readBody(
  scanner: Scanner,
  format: string,
  elements: readonly PlyElement[],
  progress: ReaderContext['progress'],
): void {
  const { bytes } = scanner;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [isText, isLittle] = [format === FORMATS[0], format === FORMATS[1]];
  for (const { name, count, columns } of elements) {
    if (!Number.isInteger(count) || count < 0)
      damaged(`its header gives ${count} as the number of “${name}” elements`);
    if (name === 'face') checkTriangles(count);
    let row = 0;
    const cutOff = (): never => damaged(`it is cut off after ${row} of its ${count} “${name}” elements`);
    const read = ({ size, getter }: NumberType): number => {
      if (isText) return scanner.skipBlank() ? scanner.number() : cutOff();
      return scanner.at + size > bytes.length
        ? cutOff()
        : view[getter]((scanner.at += size) - size, isLittle);
    };
    for (; row < count && columns.length; row++) {
      for (const { type, countType, values, lengths } of columns) {
        const isLeftOut =
          isText && values !== columns[0].values && countType && !scanner.hasMore() && !scanner.isDone;
        const length = isLeftOut ? 0 : countType ? read(countType) : 1;
        if (!Number.isInteger(length) || length < 0)
          damaged(`“${name}” ${row} has a list of ${length} numbers`);
        if (countType) lengths.push(length);
        for (let i = 0; i < length; i++) values.push(read(type));
      }
      // Some programs put a face's colour after it without saying so in the header.
      if (isText) scanner.nextLine();
      else if (row % 16384 === 0) progress(scanner.at / bytes.length);
    }
  }
}

/**
 * Interleaves the properties of the first set of names that an element has. Colours are scaled to 0..1, and their alpha
 * may be missing.
 */
function interleaved(
  element: PlyElement | undefined,
  namings: readonly string[],
  isColor: boolean = false,
): Float32Array | undefined {
  const found = namings
    .map((naming) =>
      naming
        .split(' ')
        .map((name) => element?.columns.find((column) => column.name === name && !column.countType)),
    )
    .find((columns) => columns.slice(0, 3).every(Boolean));
  if (!element || !found) return undefined;
  const data = new Float32Array(found.length * element.count).fill(1);
  found.forEach((column, i) => {
    if (!column) return;
    const { filled } = column.values;
    const full = !isColor
      ? 1
      : column.type.full === 1 && found.some((other) => other?.values.filled.some((x) => x > 1.5))
        ? 255
        : column.type.full;
    for (let row = 0; row < filled.length; row++) data[found.length * row + i] = filled[row] / full;
  });
  return data;
}

const COLORS = ['red green blue alpha', 'r g b a', 'diffuse_red diffuse_green diffuse_blue diffuse_alpha'];
const UVS = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];

const listOf = (element: PlyElement | undefined, name: RegExp): Column | undefined =>
  element?.columns.find((column) => column.countType && name.test(column.name));

type Shape = Omit<Faces, 'position'>;

function polygons(element: PlyElement, { values, lengths }: Column): Shape {
  const [colors, uvs] = [interleaved(element, COLORS, true), listOf(element, /^texcoord$/)];
  const [corners, sizes, colorIds, uvIds] = [integers(), integers(), integers(), integers()];
  let [start, uvStart] = [0, 0];
  lengths.filled.forEach((size, face) => {
    const uvLength = uvs?.lengths.data[face] ?? 0;
    for (let i = 0; i < size && size > 2; i++) {
      corners.push(values.data[start + i]);
      if (colors) colorIds.push(face);
      if (uvs) uvIds.push(uvLength === 2 * size ? uvStart / 2 + i : -1);
    }
    if (size > 2) sizes.push(size);
    [start, uvStart] = [start + size, uvStart + uvLength];
  });
  const channels = {
    ...(colors && { color: { values: colors, ids: colorIds.filled } }),
    ...(uvs && { uv: welded(Float32Array.from(uvs.values.filled), 2, uvIds.filled) }),
  };
  return { corners: corners.filled, sizes: sizes.filled, mode: 'triangles', channels };
}

/** Converts triangle strips into triangles. An index of −1 starts a new strip. */
function strips({ values, lengths }: Column): Shape {
  const corners = integers();
  let end = 0;
  for (const length of lengths.filled) {
    for (let i = (end += length) - length, place = 0; i < end; i++) {
      place = values.data[i] < 0 ? 0 : place + 1;
      if (place > 2)
        for (const back of place % 2 ? [2, 1, 0] : [1, 2, 0]) corners.push(values.data[i - back]);
    }
  }
  return { corners: corners.filled, mode: 'triangles', channels: {} };
}

function shapeOf(elements: readonly PlyElement[]): Shape | undefined {
  const [face, strip, edge] = ['face', 'tristrips', 'edge'].map((name) =>
    elements.find((element) => element.name === name && element.count),
  );
  const [faceList, stripList] = [face, strip].map(
    (element) => listOf(element, /^vertex_ind/) ?? listOf(element, /./),
  );
  if (face && !faceList) damaged('its faces have no list of vertices');
  if (face && faceList) return polygons(face, faceList);
  if (stripList) return strips(stripList);
  const ends = interleaved(edge, ['vertex1 vertex2']);
  return ends && { corners: Int32Array.from(ends), mode: 'lines', channels: {} };
}

export function readPly(bytes: Bytes, { progress }: ReaderContext): Model {
  const scanner = new Scanner(kindOfBytes(bytes) && bytes[0] !== 0xef ? bytes : toUtf8(bytes), progress);
  const { format, elements, texture } = readHeader(scanner);
  readBody(scanner, format, elements, progress);
  const vertex = elements.find(({ name }) => name === 'vertex');
  const position = interleaved(vertex, ['x y z']);
  if (!position?.length) throw new ModelFault('a PLY file with no vertices that have x, y and z');
  const channels = perVertexChannels({
    normal: interleaved(vertex, ['nx ny nz', 'normal_x normal_y normal_z']),
    uv: interleaved(vertex, UVS),
    color: interleaved(vertex, COLORS, true),
  });
  const shape = shapeOf(elements);
  const material = texture ? { texture: { texture } } : undefined;
  if (!shape?.corners.length) return singlePartModel(pointsAt(position, channels), material);
  const stray = shape.corners.find((id) => id < 0 || 3 * id >= position.length);
  if (stray !== undefined) throw new ModelFault(missingVertex(stray, position.length / 3));
  if (shape.mode === 'triangles')
    checkTriangles(shape.sizes ? shape.corners.length - 2 * shape.sizes.length : shape.corners.length / 3);
  return singlePartModel(
    partOfFaces({
      ...shape,
      position,
      channels: { ...shape.channels, ...channels, ...(shape.channels.uv && { uv: shape.channels.uv }) },
    }),
    material,
  );
}
