import type { Bytes } from '../base/bytes';
import type { Channels } from './channels';
import { partOfFaces, pointsAt, type Faces } from './faces';
import { floats, integers, type Floats, type Integers } from './growable-array';
import {
  ATTRIBUTE_SIZES,
  checkTriangles,
  damaged,
  ModelFault,
  singlePartModel,
  type Model,
  type ReaderContext,
} from './model';
import { readMaterials } from './mtl';
import { Scanner, toUtf8 } from './scanner';

const SLASH = '/'.charCodeAt(0);
/** Beyond this many objects, further geometry is grouped only by its material. */
const MAX_OBJECTS = 500;

/** The faces, lines or points of one object that have one material. */
class Batch {
  readonly corners = integers();
  readonly uvs = integers();
  readonly normals = integers();
  readonly sizes = integers();

  constructor(
    readonly name: string,
    readonly material: string,
    readonly mode: Faces['mode'],
  ) {}
}

class ObjFile {
  readonly lists = { position: floats(), uv: floats(), normal: floats() };
  readonly colors = floats();
  readonly batches = new Map<string, Batch>();
  readonly libraries: string[] = [];
  hasCurves = false;
  /**
   * For each list, the highest index that was used, and its line. It is checked last, since a face may come before its
   * vertices.
   */
  private readonly highest = {
    position: { index: -1, line: 0 },
    uv: { index: -1, line: 0 },
    normal: { index: -1, line: 0 },
  };
  private object = '';
  private group = '';
  private material = '';
  private current: Batch | undefined;
  private triangles = 0;

  constructor(private readonly scanner: Scanner) {
    for (; scanner.skipBlank(); scanner.nextLine()) this.readLine(scanner.word());
    for (const list of ['position', 'uv', 'normal'] as const) {
      const [{ index, line }, count] = [this.highest[list], this.lists[list].length / ATTRIBUTE_SIZES[list]];
      // Some exporters leave a whole list out, and still name it in the faces.
      if (index >= count && (count || list === 'position'))
        damaged(
          `line ${line} names ${list === 'position' ? 'vertex' : list} ${index + 1}, but there are only ${count}`,
        );
    }
  }

  private readLine(keyword: string): void {
    const { scanner, lists } = this;
    switch (keyword) {
      case 'v':
        return this.readVertex();
      case 'vt':
        lists.uv.push(scanner.number());
        return lists.uv.push(scanner.hasMore() ? scanner.number() : 0);
      case 'vn':
        for (let i = 0; i < 3; i++) lists.normal.push(scanner.number());
        return;
      case 'f':
      case 'fo':
        return this.readFace();
      case 'l':
      case 'p':
        return this.readLinesOrPoints(keyword === 'l' ? 'lines' : 'points');
      case 'mtllib':
        return void this.libraries.push(scanner.rest());
      case 'o':
      case 'g':
      case 'usemtl':
        this[({ o: 'object', g: 'group', usemtl: 'material' } as const)[keyword]] = scanner.rest();
        this.current = undefined;
        return;
      default:
        this.hasCurves ||= keyword === 'surf' || keyword === 'curv';
    }
  }

  /** Reads a `v` line. A single number after x, y and z is a weight for curves, and three more numbers are a colour. */
  private readVertex(): void {
    const { scanner, colors } = this;
    const { position } = this.lists;
    for (let i = 0; i < 3; i++) {
      const coordinate = scanner.number();
      position.push(
        Number.isFinite(Math.fround(coordinate))
          ? coordinate
          : scanner.fail('has a coordinate that is not a number'),
      );
    }
    const more: number[] = [];
    while (scanner.hasMore()) more.push(scanner.number());
    if (more.length < 3) return;
    while (colors.length < (4 * (position.length - 3)) / 3) colors.push(NaN);
    for (const channel of [...more.slice(0, 3), NaN]) colors.push(channel);
  }

  private batch(mode: Batch['mode']): Batch {
    if (this.current?.mode === mode) return this.current;
    const name = this.batches.size < MAX_OBJECTS ? this.object || this.group : '';
    const key = JSON.stringify([name, this.batches.size < 2 * MAX_OBJECTS && this.material, mode]);
    this.current = this.batches.get(key) ?? new Batch(name, this.material, mode);
    this.batches.set(key, this.current);
    return this.current;
  }

  /**
   * Returns an index from 0, or −1 where a uv or a normal is left out. A negative index in the file counts back from
   * the last one read.
   */
  private readIndex(list: keyof ObjFile['lists']): number {
    const { scanner } = this;
    const written = scanner.integer();
    const index = written < 0 ? this.lists[list].length / ATTRIBUTE_SIZES[list] + written : written - 1;
    if (index < 0 && (written || list === 'position'))
      scanner.fail(
        written
          ? `counts back ${-written}, which is before the first ${list === 'position' ? 'vertex' : list}`
          : 'has a corner that names no vertex. They are counted from 1',
      );
    const highest = this.highest[list];
    if (index > highest.index) [highest.index, highest.line] = [index, scanner.line];
    return index;
  }

  private readFace(): void {
    const { scanner } = this;
    const { corners, uvs, normals, sizes } = this.batch('triangles');
    let size = 0;
    for (; scanner.hasMore(); size++) {
      corners.push(this.readIndex('position'));
      uvs.push(scanner.take(SLASH) ? this.readIndex('uv') : -1);
      normals.push(scanner.take(SLASH) ? this.readIndex('normal') : -1);
      checkTriangles(this.triangles + size - 1);
    }
    if (size < 3 && scanner.isDone) scanner.fail('is cut off');
    if (size < 3) for (const list of [corners, uvs, normals]) list.length -= size;
    else sizes.push(size);
    this.triangles += Math.max(0, size - 2);
  }

  private readLinesOrPoints(mode: 'lines' | 'points'): void {
    const { corners } = this.batch(mode);
    for (let last = -1; this.scanner.hasMore();) {
      const index = this.readIndex('position');
      while (this.scanner.take(SLASH)) this.scanner.integer();
      for (const corner of mode === 'points' ? [index] : last < 0 ? [] : [last, index]) corners.push(corner);
      last = index;
    }
  }
}

/** Returns the vertex colours from 0 to 1. Some files write them from 0 to 255. */
function colorChannel({ filled }: Floats): Channels {
  const full = filled.some((channel) => channel > 1.5) ? 255 : 1;
  return filled.length
    ? { color: { values: filled.map((channel) => (Number.isNaN(channel) ? 1 : channel / full)) } }
    : {};
}

export function readObj(bytes: Bytes, context: ReaderContext): Model {
  const { lists, colors, batches, libraries, hasCurves } = new ObjFile(
    new Scanner(toUtf8(bytes), context.progress),
  );
  const position = lists.position.filled;
  const color = colorChannel(colors);
  const drawn = [...batches.values()].filter(({ corners }) => corners.length);
  if (!drawn.length && hasCurves)
    throw new ModelFault('made of curved surfaces, and has no polygons. Export it as a mesh');
  if (!position.length) throw new ModelFault('not an OBJ model: it has no vertices');
  if (!drawn.length) return singlePartModel(pointsAt(position, color));
  const channel = (list: 'uv' | 'normal', { filled: ids }: Integers): Channels =>
    lists[list].length && ids.some((id) => id >= 0) ? { [list]: { values: lists[list].filled, ids } } : {};
  const parts = drawn.map(({ corners, sizes, uvs, normals, mode }) =>
    partOfFaces({
      position,
      corners: corners.filled,
      sizes: sizes.filled,
      mode,
      channels: { ...color, ...channel('uv', uvs), ...channel('normal', normals) },
    }),
  );
  // An `mtllib` line with a space in it may name one file or several.
  const files = new Set(
    libraries
      .flatMap((paths) => [paths, ...paths.split(/\s+/)])
      .flatMap((path) => context.sideFile(path)?.bytes ?? []),
  );
  const materials = new Map([...files].flatMap((file) => [...readMaterials(file)]));
  const nodes = drawn.map(({ name, material }, part) => ({
    name: name || material,
    part,
    material: materials.get(material),
  }));
  return { parts, nodes, images: new Map(), notes: hasCurves ? ['its curves'] : [] };
}
