import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  columnsOf,
  sheetsOf,
  withAttribute,
  withCells,
  withList,
  withoutRow,
  withRowAfter,
} from '../../src/project/mesh-table';
import { readRows, writeRows } from '../../src/project/table-text';
import { typedMeshFault } from '../../src/project/typed-mesh';
import { meshOf } from '../../src/scene/meshes/catalogue';
import { typedCopy } from '../../src/scene/meshes/typed-copy';

const QUAD = {
  position: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
  indices: [0, 1, 2, 0, 2, 3],
  attributes: { lift: { size: 1, data: [5, 6, 7, 8] }, shift: { size: 2, data: [1, 2], divisor: 1 } },
};
const [VERTICES, INDICES, SHIFTS] = sheetsOf(QUAD);

test('a mesh has a sheet of vertices, one of indices, and one for each attribute of instances', () => {
  expect(sheetsOf(QUAD).map((sheet) => [sheet.rows, columnsOf(sheet).length])).toEqual([
    [4, 4],
    [2, 3],
    [1, 2],
  ]);
});

test('pasted rows cross lists, and add rows to all of them', () => {
  const { value } = withCells(QUAD, VERTICES, { row: 3, column: 2 }, [
    [9, undefined],
    [3, 4],
  ]);
  expect([value.position.slice(9), value.attributes.lift.data]).toEqual([
    [0, 1, 9, 0, 0, 3],
    [5, 6, 7, 8, 4],
  ]);
  expect(withCells(QUAD, SHIFTS, { row: 1, column: 0 }, [[3, 4]]).value.attributes.shift).toEqual({
    size: 2,
    data: [1, 2, 3, 4],
    divisor: 1,
  });
  expect(withCells(QUAD, VERTICES, { row: 0, column: 3 }, [[1, 2]]).message).toMatch(/2 columns/);
  expect(withCells(QUAD, INDICES, { row: 0, column: 0 }, [[0.5]]).message).toMatch(/whole number/);
});

test('indices go on naming the same vertices when rows come and go', () => {
  expect(withRowAfter(QUAD, VERTICES, 1)).toMatchObject({
    indices: [0, 1, 3, 0, 3, 4],
    attributes: { lift: { data: [5, 6, 6, 7, 8] } },
  });
  expect(withoutRow(QUAD, VERTICES, 1)).toMatchObject({
    indices: [0, 1, 2],
    attributes: { lift: { data: [5, 7, 8] } },
  });
});

test('a mesh with no positions stays valid when its last attribute goes', () => {
  const mesh = withAttribute({ count: 2 }, { name: 'a', size: 1, isNamed: true }, 1).value;
  const grown = withRowAfter(mesh, sheetsOf(mesh)[0], 0);
  expect(grown).toEqual({ count: 3, attributes: { a: { size: 1, data: [0, 0, 0] } } });
  expect(withList({ attributes: grown.attributes }, sheetsOf(grown)[0].lists[0])).toEqual({ count: 3 });
  expect(withAttribute(mesh, { name: 'a', size: 1, isNamed: true }, 1).message).toMatch(/already/);
});

test('a typed copy of a built-in mesh has its vertices', () => {
  const copy = typedCopy(meshOf('cube'));
  expect(typedMeshFault(copy)).toBeUndefined();
  for (const source of ['position', 'normal', 'color', 'uv'])
    expect([...meshOf(copy).attribute(source)]).toEqual(
      [...meshOf('cube').attribute(source)].map((x) => x + 0),
    );
});

test.each([
  'x\ty\r\n1.5\t-2\r\n3\t4e0\r\n',
  '1,5\t−2\n3\t4',
  '1,5;-2\n3;4',
  '"x","y"\n1.5,-2\n3,4',
  '1.5 -2\n 3  4',
  '{\n\t// positions\n\t1.5f, -2.0f,\n\t3.0f,\t4.0f  // top\n};',
])('reads the rows of %j', (text) => {
  expect(readRows(text).value).toEqual([
    [1.5, -2],
    [3, 4],
  ]);
});

test('names a cell that is no number, and reads what it wrote', () => {
  expect(readRows('1\t2\n3\t#REF!').message).toBe('“#REF!” in row 2 is not a number.');
  const row = fc.array(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1 }),
      (rows) => void expect(readRows(writeRows(rows)).value).toEqual(rows),
    ),
  );
});
