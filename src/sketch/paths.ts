import type { Vector } from '../math/vector';
import { outlineOf, type Polyline } from './outline';
import { drawShape, sharedMesh } from './painter';
import { surfaceOf, trianglesOf, type Corner } from './polygons';
import { combined, isExactly, literal, ONE, step, sumOf, ZERO, type Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';
import type { Channels } from './style';
import { NotUnderstood } from './syntax';
import { rowsStep } from './transforms';

type Point = readonly Quantity[];

interface PathVertex {
  at: Point;
  fill?: Channels;
  stroke?: Channels;
  normal?: Vector;
  uv?: Vector;
}

/** What lies between `beginShape` and `endShape`. */
export interface Path {
  mode: string;
  /** The outline, and then its holes. */
  contours: PathVertex[][];
  isClosed?: boolean;
  isInContour?: boolean;
  normal?: Vector;
  /** The points of `curveVertex` so far. */
  knots?: Point[];
}

export const penOf = (): { path: Path | undefined } => ({ path: undefined });

/** A path of at most this many vertices follows its sliders and time, with a node for each triangle and each edge. */
const MAX_MOVING_VERTICES = 8;
const CURVE_STEPS = 20;

/** For each mode: the vertices that start a piece come every `stride`, and `corners` are counted from there. */
const PIECES: Readonly<Record<string, { stride: number; corners: (start: number) => number[] }>> = {
  POINTS: { stride: 1, corners: (i) => [i] },
  LINES: { stride: 2, corners: (i) => [i, i + 1] },
  TRIANGLES: { stride: 3, corners: (i) => [i, i + 1, i + 2] },
  TRIANGLE_STRIP: { stride: 1, corners: (i) => (i % 2 ? [i + 1, i, i + 2] : [i, i + 1, i + 2]) },
  TRIANGLE_FAN: { stride: 1, corners: (i) => [0, i + 1, i + 2] },
  QUADS: { stride: 4, corners: (i) => [i, i + 1, i + 2, i + 3] },
  QUAD_STRIP: { stride: 2, corners: (i) => [i, i + 1, i + 3, i + 2] },
};

/** Splits a path into faces, lines or dots. Each is a list of contours. */
function piecesOf({ mode, contours }: Path): PathVertex[][][] {
  const plural = [mode, `${mode}S`].find((name) => Object.hasOwn(PIECES, name));
  if (!plural) return contours[0].length ? [contours] : [];
  const { stride, corners } = PIECES[plural];
  const [vertices] = contours;
  const pieces: PathVertex[][][] = [];
  for (let i = 0; Math.max(...corners(i)) < vertices.length; i += stride)
    pieces.push([corners(i).map((corner) => vertices[corner])]);
  return pieces;
}

const colorText = (color: Channels | undefined): string => String(color?.map(({ text }) => text));
const minus = (a: Point, b: Point): Point => a.map((part, i) => combined(part, '-', b[i]));
const flatOrNot = (point: Point, z: Quantity = ZERO): Point =>
  isExactly(point[2], z.now) ? point.slice(0, 2) : point;

/** Draws unit triangles and unit segments, each under a matrix that is made from its corners. */
function drawMoving(
  reading: Reading,
  name: string,
  triangles: readonly Point[],
  lines: readonly (readonly Point[])[],
): void {
  const { style } = reading;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3);
    const columns = [minus(b, a), minus(c, a), [ZERO, ZERO, ONE], a];
    const surface = sharedMesh(reading, 'triangle', () => ({ position: [0, 0, 0, 1, 0, 0, 0, 1, 0] }));
    drawShape(reading, {
      name,
      surface,
      steps: [rowsStep((row, column) => columns[column].at(row) ?? literal(Number(column === 3)))],
    });
  }
  for (const [from, to] of lines) {
    const offset = to && flatOrNot(minus(to, from));
    const points = offset
      ? [
          [0, 0, 0],
          [1, 1, Number(offset.length === 3)],
        ]
      : [[0, 0, 0]];
    const outline = (): ReturnType<typeof outlineOf> =>
      sharedMesh(reading, `${String(points)} ${style.strokeCap}`, () => outlineOf([{ points }], style));
    drawShape(reading, {
      name,
      outline,
      steps: [...step('translate', flatOrNot(from)), ...(offset ? step('scale', offset) : [])],
    });
  }
}

export function drawPath(reading: Reading, name: string, path: Path): void {
  const { style, host } = reading;
  const pieces = piecesOf(path);
  const vertices = pieces.flat(2);
  const isLine = /^LINE_/.test(path.mode);
  const isPolygon = pieces[0] === path.contours;
  const closes = (contour: number): boolean =>
    !isPolygon || contour > 0 || path.mode === 'LINE_LOOP' || path.isClosed === true;
  const hasColors =
    Boolean(style.fill) &&
    (host === 'processing' || reading.is3d === true) &&
    new Set(vertices.map(({ fill }) => colorText(fill))).size > 1;
  const isFlat = vertices.every(({ at }) => isExactly(at[2], 0));
  if (!isFlat) reading.is3d ??= true;
  const isPlain = !hasColors && !style.shader && !vertices.some(({ uv }) => uv);
  const moves =
    new Set(vertices).size <= MAX_MOVING_VERTICES &&
    vertices.some(({ at }) => at.some(({ needs }) => needs)) &&
    (pieces.every(([outer]) => outer.length < 3) || (isPlain && (isFlat || !style.lights)));
  const valueOf = (part: Quantity): number => (moves ? part.now : reading.fixed(part));
  const cornerOf = (vertex: PathVertex): Corner & { exact: Point } => ({
    exact: vertex.at,
    at: vertex.at.map(valueOf),
    normal: vertex.normal ?? (host === 'p5' ? [0, 0, 1] : undefined),
    uv: vertex.uv,
    color: hasColors ? (vertex.fill ?? style.fill)?.map(valueOf) : undefined,
  });
  const faces = pieces.map((piece) => piece.map((contour) => contour.map(cornerOf)));
  const triangles = (isLine || !style.fill ? [] : faces.flatMap(trianglesOf)) as ReturnType<
    typeof cornerOf
  >[];
  if (moves) {
    const edges = pieces.flatMap((piece) =>
      piece.flatMap((contour, c) => {
        const points = contour.map(({ at }) => at);
        const count = points.length > 2 && closes(c) ? points.length : points.length - 1;
        return points.length === 1
          ? [points]
          : points.slice(0, count).map((point, i) => [point, points[(i + 1) % points.length]]);
      }),
    );
    return drawMoving(
      reading,
      name,
      triangles.map(({ exact }) => exact),
      edges,
    );
  }
  if (triangles.length) drawShape(reading, { name, surface: surfaceOf(triangles), hasColors });
  // Lines and dots keep the stroke that each was given.
  const groups = new Map<string, { stroke: Channels | undefined; lines: Polyline[] }>();
  for (const [i, face] of faces.entries()) {
    const stroke = (!isPolygon && style.stroke && pieces[i][0][0].stroke) || style.stroke;
    const group = groups.get(colorText(stroke)) ?? { stroke, lines: [] };
    group.lines.push(
      ...face.map((contour, c) => ({ points: contour.map(({ at }) => at), isClosed: closes(c) })),
    );
    groups.set(colorText(stroke), group);
  }
  if (triangles.length && reading.survey.keepsProgram) return;
  for (const { stroke, lines } of groups.values())
    drawShape(
      reading,
      { name: triangles.length ? `${name} outline` : name, outline: () => outlineOf(lines, style) },
      { ...style, stroke },
    );
}

/** Splits a call's numbers into `count` points of two or three coordinates. */
function pointsOf(call: Call, count: number): Point[] {
  const numbers = call.reading.numbers(call, [2 * count, 3 * count]);
  const size = numbers.length / count;
  return Array.from({ length: count }, (_, i) =>
    [...numbers.slice(size * i, size * (i + 1)), ZERO].slice(0, 3),
  );
}

/** The weights of a curve's points at `t`. */
const BASES = {
  quadratic: (t: number) => [(1 - t) ** 2, 2 * t * (1 - t), t * t],
  bezier: (t: number) => [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3],
  curve: (t: number) =>
    [-t * (1 - t) ** 2, 2 - 5 * t * t + 3 * t ** 3, t + 4 * t * t - 3 * t ** 3, t * t * (t - 1)].map(
      (weight) => weight / 2,
    ),
};

function sampled(reading: Reading, kind: keyof typeof BASES, points: readonly Point[]): Point[] {
  const fixed = points.map((point) => point.map((part) => reading.fixed(part)));
  reading.spend(CURVE_STEPS / 4);
  return Array.from({ length: CURVE_STEPS + 1 }, (_, i) => {
    const weights = BASES[kind](i / CURVE_STEPS);
    return [0, 1, 2].map((axis) =>
      literal(fixed.reduce((sum, point, k) => sum + weights[k] * point[axis], 0)),
    );
  });
}

function openPath({ reading, name }: Call): Path {
  const { path } = reading.part(penOf);
  if (path) return path;
  if (reading.survey.isWhole) throw new NotUnderstood(`There is no beginShape for this ${name}.`);
  return (reading.part(penOf).path = { mode: 'POLYGON', contours: [[]] });
}

const contourOf = ({ contours, isInContour }: Path): PathVertex[] =>
  contours[isInContour ? contours.length - 1 : 0];

function extend(call: Call, points: readonly Point[], uv?: Vector): void {
  const path = openPath(call);
  const { fill, stroke } = call.reading.style;
  contourOf(path).push(...points.map((at) => ({ at, fill, stroke, normal: path.normal, uv })));
}

function continueCurve(call: Call): void {
  const [kind, count] = call.name === 'bezierVertex' ? (['bezier', 3] as const) : (['quadratic', 2] as const);
  const last = contourOf(openPath(call)).at(-1);
  if (!last) throw new NotUnderstood(`${call.name} needs a vertex before it.`);
  extend(call, sampled(call.reading, kind, [last.at, ...pointsOf(call, count)]).slice(1));
}

/** Draws the path that is open, if there is one. */
export function endPath(reading: Reading, isClosed: boolean): void {
  const pen = reading.part(penOf);
  const { path } = pen;
  pen.path = undefined;
  if (path) drawPath(reading, 'Shape', { ...path, isClosed });
}

const primitive =
  (name: string, mode: string, count: number) =>
  (call: Call): void =>
    drawPath(call.reading, name, { mode, contours: [pointsOf(call, count).map((at) => ({ at }))] });

/** The shapes that are given by their vertices. */
export const PATHS: Library = {
  functions: {
    point: primitive('Point', 'POINTS', 1),
    line: primitive('Line', 'LINES', 2),
    triangle: primitive('Triangle', 'TRIANGLES', 3),
    quad: primitive('Quad', 'QUADS', 4),
    'bezier curve'(call) {
      const points = sampled(call.reading, call.name === 'curve' ? 'curve' : 'bezier', pointsOf(call, 4));
      drawPath(call.reading, 'Curve', { mode: 'POLYGON', contours: [points.map((at) => ({ at }))] });
    },
    'bezierPoint curvePoint'(call) {
      const numbers = call.reading.numbers(call, [5]);
      const weights = BASES[call.name === 'curvePoint' ? 'curve' : 'bezier'](call.reading.fixed(numbers[4]));
      return sumOf(weights.map((weight, i) => combined(weight, '*', numbers[i])));
    },
    beginShape({ reading, args: [mode] }) {
      reading.part(penOf).path = { mode: typeof mode === 'string' ? mode : 'POLYGON', contours: [[]] };
    },
    vertex(call) {
      const numbers = call.reading.numbers(call, [2, 3, 4, 5]);
      const uv = numbers.length > 3 ? numbers.splice(-2).map((part) => call.reading.fixed(part)) : undefined;
      extend(call, [[...numbers, ZERO].slice(0, 3)], uv);
    },
    normal: (call) => void (openPath(call).normal = call.reading.fixedNumbers(call, [3])),
    'bezierVertex quadraticVertex': continueCurve,
    curveVertex(call) {
      const knots = (openPath(call).knots ??= []);
      if (knots.push(...pointsOf(call, 1)) > 3)
        extend(call, sampled(call.reading, 'curve', knots.slice(-4)).slice(Number(knots.length > 4)));
    },
    'beginContour endContour'(call) {
      const path = openPath(call);
      path.isInContour = call.name === 'beginContour';
      if (path.isInContour) path.contours.push([]);
    },
    endShape: ({ reading, args }) => endPath(reading, args[0] === 'CLOSE'),
  },
};
