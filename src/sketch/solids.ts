import { BOX_EDGES, boxCorners } from '../math/bounds';
import type { Vector } from '../math/vector';
import type { MeshName, TypedMesh } from '../project/types';
import { outlineOf, tidy } from './outline';
import { drawShape, sharedMesh, type Shape } from './painter';
import { combined, literal, ONE, step, type Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';
import { ringOf, squareFrom } from './shapes';

const TAU = 2 * Math.PI;
/** The size of a p5 shape that is given none, in pixels. */
const P5_SIZE = literal(50);
const [COLUMNS, ROWS] = [24, 16];

type Surface = (u: number, v: number) => Vector;

const twice = (value: Quantity): Quantity => combined(2, '*', value);

function gridOf(rows: number, surface: Surface): number[] {
  return tidy(
    Array.from({ length: (COLUMNS + 1) * (rows + 1) }, (_, i) =>
      surface((i % (COLUMNS + 1)) / COLUMNS, Math.floor(i / (COLUMNS + 1)) / rows),
    ).flat(),
  );
}

/** Returns the indices that `offsets` give from the first corner of each cell of a grid. */
function cellsOf(rows: number, offsets: (right: number, up: number) => number[]): number[] {
  return Array.from({ length: COLUMNS * rows }, (_, i) =>
    offsets(1, COLUMNS + 1).map((offset) => offset + i + Math.floor(i / COLUMNS)),
  ).flat();
}

/** The hosts stroke every edge of a round shape. These edges are one pixel wide. */
const wireOf = (rows: number, surface: Surface): TypedMesh => ({
  position: gridOf(rows, surface),
  indices: cellsOf(rows, (right, up) => [0, right, 0, up, 0, up + right, up, up + right]),
  mode: 'lines',
});

/** Turns a profile of radius and height about y. It is a little larger than the solid, so that it shows. */
const turned =
  (profile: (v: number) => Vector): Surface =>
  (u, v) => {
    const [radius, y] = profile(v);
    return [radius * Math.sin(TAU * u), y, radius * Math.cos(TAU * u)].map((part) => 0.506 * part);
  };

const WIRES: Readonly<Partial<Record<MeshName, () => TypedMesh>>> = {
  sphere: () =>
    wireOf(
      ROWS,
      turned((v) => [Math.sin(Math.PI * v), Math.cos(Math.PI * v)]),
    ),
  cylinder: () =>
    wireOf(
      3,
      turned((v) => [Number(v > 0 && v < 1), v < 0.5 ? -1 : 1]),
    ),
  cone: () =>
    wireOf(
      2,
      turned((v) => [Number(v === 0.5), v < 1 ? -1 : 1]),
    ),
};

function solid(reading: Reading, shape: Shape): void {
  reading.is3d ??= true;
  drawShape(reading, shape);
}

function round(reading: Reading, name: string, surface: MeshName, sizes: readonly Quantity[]): void {
  const wire = WIRES[surface];
  solid(reading, {
    name,
    surface,
    steps: step('scale', sizes),
    outline: wire && (() => sharedMesh(reading, surface, wire)),
  });
}

function torus(call: Call): void {
  const { reading } = call;
  const [radius = P5_SIZE, tube = literal(10)] = sizesOf(call, 2);
  const ratio = reading.fixed(combined(tube, '/', radius));
  const around =
    (distance: number, thickness: number): Surface =>
    (u, v) => {
      const reach = distance + thickness * Math.cos(TAU * v);
      return [reach * Math.cos(TAU * u), reach * Math.sin(TAU * u), thickness * Math.sin(TAU * v)];
    };
  const surface = sharedMesh(reading, `torus ${ratio}`, () => ({
    position: gridOf(ROWS, around(1, ratio)),
    normal: gridOf(ROWS, around(0, 1)),
    uv: gridOf(ROWS, (u, v) => [u, v]),
    indices: cellsOf(ROWS, (right, up) => [0, right, up, up, right, up + right]),
  }));
  const outline = (): TypedMesh =>
    sharedMesh(reading, `torus wire ${ratio}`, () => wireOf(ROWS, around(1, 1.02 * ratio)));
  solid(reading, { name: 'Torus', surface, outline, steps: step('scale', [radius]) });
}

/** p5's later arguments only set how finely a shape is divided. */
const sizesOf = (call: Call, count: number): Quantity[] =>
  call.reading.numbers({ ...call, args: call.args.slice(0, count) });

function box(call: Call): void {
  const { reading } = call;
  const [w = P5_SIZE, h, d = h] = reading.host === 'p5' ? sizesOf(call, 3) : reading.numbers(call, [1, 3]);
  const corners = boxCorners({ low: [-0.5, -0.5, -0.5], high: [0.5, 0.5, 0.5] });
  const edges = BOX_EDGES.map((ends) => ({ points: ends.map((end) => corners[end]) }));
  const outline = (): TypedMesh =>
    sharedMesh(reading, 'box', () => outlineOf(edges, { strokeCap: 'ROUND', strokeJoin: 'ROUND' }));
  solid(reading, { name: 'Box', surface: 'cube', outline, steps: step('scale', h ? [w, h, d] : [w]) });
}

export const SOLIDS: Library = {
  functions: {
    box,
    sphere: (call) => round(call.reading, 'Sphere', 'sphere', [twice(sizesOf(call, 1).at(0) ?? P5_SIZE)]),
    ellipsoid(call) {
      const [x = P5_SIZE, y = x, z = x] = sizesOf(call, 3);
      round(call.reading, 'Ellipsoid', 'sphere', [x, y, z].map(twice));
    },
    'cylinder cone'(call) {
      const [radius = P5_SIZE, height = radius] = sizesOf(call, 2);
      const isCone = call.name === 'cone';
      round(call.reading, isCone ? 'Cone' : 'Cylinder', isCone ? 'cone' : 'cylinder', [
        twice(radius),
        height,
        twice(radius),
      ]);
    },
    torus,
    plane(call) {
      const [w = P5_SIZE, h = w] = sizesOf(call, 2);
      const steps = step('scale', [combined(w, '/', 2), combined(h, '/', 2), ONE]);
      solid(call.reading, {
        name: 'Plane',
        surface: 'quad',
        steps,
        outline: ringOf(call.reading, 'quad', squareFrom(-1)),
      });
    },
  },
};
