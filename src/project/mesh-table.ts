import { entry } from './dictionary';
import { failure, success, type Outcome } from './outcome';
import { NUMBERS_PER_VERTEX, vertexCount } from './typed-mesh';
import type { DrawMode, TypedAttribute, WrittenMesh } from './types';

// A typed mesh as sheets of rows and columns. Each edit returns a new mesh.

export type StandardList = 'position' | keyof typeof NUMBERS_PER_VERTEX;

/** One of a mesh's lists of numbers, which takes `size` columns of a sheet. */
export interface List extends TypedAttribute {
  name: string;
  /** True for one of the mesh's `attributes`. */
  isNamed: boolean;
}

/** The vertices, the indices, or one attribute with a row for each instance. */
export interface Sheet {
  kind: 'vertices' | 'indices' | 'instances';
  title: string;
  lists: List[];
  rows: number;
}

export interface Cell {
  row: number;
  column: number;
}

export interface SheetColumn {
  list: List;
  component: number;
  /** Such as `x`. Empty for a list with one column. */
  letter: string;
}

const SIZES = { position: 3, ...NUMBERS_PER_VERTEX };
export const STANDARD_LISTS = Object.keys(SIZES) as StandardList[];

const LETTERS: Readonly<Record<string, string>> = { color: 'rgba', uv: 'uv', indices: 'abc' };

/** In a strip, a fan or a loop, each index adds to the ones before it, so each has a row. */
const indicesPerRow = (mode: DrawMode = 'triangles'): number =>
  mode === 'triangles' ? 3 : mode === 'lines' ? 2 : 1;

export const instanceTitle = (attribute: string): string => `${attribute}, by instance`;

export function sheetsOf(mesh: WrittenMesh): Sheet[] {
  const standard = STANDARD_LISTS.flatMap((name): List[] => {
    const data = mesh[name];
    return data ? [{ name, data, size: SIZES[name], isNamed: false }] : [];
  });
  const named = Object.entries(mesh.attributes ?? {}).map(([name, list]) => ({
    ...list,
    name,
    isNamed: true,
  }));
  const alone = (kind: Sheet['kind'], title: string, list: List): Sheet => ({
    kind,
    title,
    lists: [list],
    rows: Math.ceil(list.data.length / list.size),
  });
  const { indices: data, mode } = mesh;
  return [
    {
      kind: 'vertices',
      title: 'vertices',
      lists: [...standard, ...named.filter(({ divisor }) => !divisor)],
      rows: vertexCount(mesh),
    },
    ...(data
      ? [alone('indices', 'indices', { name: 'indices', data, size: indicesPerRow(mode), isNamed: false })]
      : []),
    ...named
      .filter(({ divisor }) => divisor)
      .map((list) => alone('instances', instanceTitle(list.name), list)),
  ];
}

export function columnsOf({ lists }: Sheet): SheetColumn[] {
  return lists.flatMap((list) =>
    Array.from({ length: list.size }, (_, component) => {
      const letters = (!list.isNamed && entry(LETTERS, list.name)) || 'xyzw';
      const letter = list.size > 4 ? String(component) : letters[component];
      return { list, component, letter: list.size > 1 ? letter : '' };
    }),
  );
}

export const valueAt = ({ list, component }: SheetColumn, row: number): number | undefined =>
  list.data.at(row * list.size + component);

/** Returns the mesh with other numbers in a list. Without any, the list is removed. */
export function withList(
  mesh: WrittenMesh,
  { name, isNamed, size, divisor }: List,
  data?: number[],
): WrittenMesh {
  const changed = <T extends object>(holder: T, key: string, value: unknown): T =>
    Object.fromEntries(Object.entries({ ...holder, [key]: value }).filter(([, x]) => x !== undefined)) as T;
  if (!isNamed) return changed(mesh, name, data);
  const list = data && { ...entry(mesh.attributes, name), size, data, ...(divisor && { divisor }) };
  const attributes = changed(mesh.attributes ?? {}, name, list);
  const result = changed(mesh, 'attributes', Object.keys(attributes).length ? attributes : undefined);
  return result.position || result.attributes ? result : { ...result, count: vertexCount(mesh) };
}

/** What a new row holds: white, a normal along z, an identity matrix, or zeros. */
function blankRow({ name, size, isNamed }: List): number[] {
  const side = Math.sqrt(size);
  if (!isNamed && name === 'color') return [1, 1, 1, 1];
  if (!isNamed && name === 'normal') return [0, 0, 1];
  return Array.from({ length: size }, (_, i) => Number((size === 9 || size === 16) && i % (side + 1) === 0));
}

function padded(list: List, rows: number): number[] {
  const [data, blank] = [[...list.data], blankRow(list)];
  while (data.length < rows * list.size) data.push(blank[data.length % list.size]);
  return data;
}

function withRows(
  mesh: WrittenMesh,
  sheet: Sheet,
  rows: number,
  change: (list: List) => number[],
): WrittenMesh {
  const counted = sheet.kind === 'vertices' && mesh.count !== undefined ? { ...mesh, count: rows } : mesh;
  return sheet.lists.reduce((result, list) => withList(result, list, change(list)), counted);
}

/** Writes rows of numbers, starting at a cell, and adds rows as needed. An undefined number leaves its cell as it is. */
export function withCells(
  mesh: WrittenMesh,
  sheet: Sheet,
  { row, column }: Cell,
  values: readonly (readonly (number | undefined)[])[],
): Outcome<WrittenMesh> {
  const columns = columnsOf(sheet).slice(column);
  const width = values.reduce((most, { length }) => Math.max(most, length), 0);
  if (width > columns.length)
    return failure(`That has ${width} columns, but the table has ${columns.length} from this cell on.`);
  const stray =
    sheet.kind === 'indices' ? values.flat().find((x = 0) => x < 0 || !Number.isInteger(x)) : undefined;
  if (stray !== undefined) return failure(`An index is a whole number from 0, not ${stray}.`);
  const rows = Math.max(sheet.rows, row + values.length);
  return success(
    withRows(mesh, sheet, rows, (list) => {
      if (rows === sheet.rows && !columns.slice(0, width).some((other) => other.list === list))
        return list.data;
      const data = padded(list, rows);
      values.forEach((numbers, down) =>
        numbers.forEach((x, across) => {
          if (x !== undefined && columns[across].list === list)
            data[(row + down) * list.size + columns[across].component] = x;
        }),
      );
      return data;
    }),
  );
}

/** Adds a row after another, as a copy of it. Indices go on naming the same vertices. */
export function withRowAfter(mesh: WrittenMesh, sheet: Sheet, row: number): WrittenMesh {
  const result = withRows(mesh, sheet, sheet.rows + 1, (list) => {
    const [data, end] = [padded(list, sheet.rows), (row + 1) * list.size];
    return data.toSpliced(end, 0, ...(row < 0 ? blankRow(list) : data.slice(end - list.size, end)));
  });
  const indices =
    sheet.kind === 'vertices' && mesh.indices?.map((index) => (index > row ? index + 1 : index));
  return indices ? { ...result, indices } : result;
}

/** Deletes a row. A vertex takes with it the triangles or lines that name it. */
export function withoutRow(mesh: WrittenMesh, sheet: Sheet, row: number): WrittenMesh {
  const result = withRows(mesh, sheet, sheet.rows - 1, ({ data, size }) => data.toSpliced(row * size, size));
  if (sheet.kind !== 'vertices' || !mesh.indices) return result;
  const size = indicesPerRow(mesh.mode);
  const indices = mesh.indices
    .filter((_, i, all) => !all.slice(i - (i % size), i - (i % size) + size).includes(row))
    .map((index) => (index > row ? index - 1 : index));
  return { ...result, indices };
}

/** Adds an attribute with blank rows: one for each vertex, or `instances` rows if it has a divisor. */
export function withAttribute(
  mesh: WrittenMesh,
  list: Omit<List, 'data'>,
  instances: number,
): Outcome<WrittenMesh> {
  if (!/^[A-Za-z_]\w*$/.test(list.name) || list.name === '__proto__')
    return failure('An attribute’s name has only letters, digits and _, and starts with no digit.');
  if (entry(mesh.attributes, list.name))
    return failure(`There is already an attribute named “${list.name}”.`);
  const empty = { ...list, data: [] };
  return success(withList(mesh, empty, padded(empty, list.divisor ? instances : vertexCount(mesh))));
}
