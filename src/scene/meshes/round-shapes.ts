import { add, cross, scaled, subtract, type Vector } from '../../math/vector';
import { mapVertices, surface, unit, type Patch } from './patches';

const TAU = 2 * Math.PI;

/** A point of an outline, as its distance from the y axis and its height, with the outward normal there. */
interface OutlinePoint {
  at: Vector;
  normal: Vector;
}

/** Revolves an outline about the y axis. The seam is at the back, so that u = 0.5 faces +z. */
function lathe(columns: number, rows: number, outline: (v: number) => OutlinePoint): Patch {
  return surface(columns, rows, (u, v) => {
    const spin = ([radius, y]: Vector): Vector => [
      -radius * Math.sin(TAU * u),
      y,
      -radius * Math.cos(TAU * u),
    ];
    const { at, normal } = outline(v);
    return { position: spin(at), normal: spin(normal) };
  });
}

/** Revolves a polyline whose points are given from the bottom up, with a hard edge at each point. */
function latheLines(columns: number, rows: number, points: readonly Vector[]): Patch[] {
  return points.slice(1).map((to, i) => {
    const along = subtract(to, points[i]);
    const normal = unit([along[1], -along[0]]);
    return lathe(columns, along[1] ? rows : 1, (v) => ({ at: add(points[i], scaled(along, v)), normal }));
  });
}

/** A point on a circle about (`centre`, 0). */
function onCircle(centre: number, radius: number, angle: number): OutlinePoint {
  const normal = [Math.cos(angle), Math.sin(angle)];
  return { at: add([centre, 0], scaled(normal, radius)), normal };
}

export const sphere = (): Patch[] => [lathe(48, 24, (v) => onCircle(0, 0.5, Math.PI * (v - 0.5)))];
export const torus = (): Patch[] => [lathe(64, 32, (v) => onCircle(0.35, 0.15, TAU * (v - 0.5)))];
export const cylinder = (): Patch[] =>
  latheLines(48, 8, [
    [0, -0.5],
    [0.5, -0.5],
    [0.5, 0.5],
    [0, 0.5],
  ]);
export const cone = (): Patch[] =>
  latheLines(48, 8, [
    [0, -0.5],
    [0.5, -0.5],
    [0, 0.5],
  ]);

/** A tube along a trefoil: twice round the z axis while it winds three times round a ring. */
export function knot(): Patch[] {
  const centreLine = (t: number): Vector => {
    const radius = 0.28 + 0.135 * Math.cos(3 * t);
    return [radius * Math.cos(2 * t), radius * Math.sin(2 * t), 0.135 * Math.sin(3 * t)];
  };
  return [
    surface(192, 16, (u, v) => {
      const t = TAU * u;
      const forward = unit(subtract(centreLine(t + 1e-4), centreLine(t - 1e-4)));
      const outward = unit(cross(forward, [0, 0, 1]));
      const normal = add(
        scaled(outward, Math.cos(TAU * v)),
        scaled(cross(outward, forward), Math.sin(TAU * v)),
      );
      return { position: add(centreLine(t), scaled(normal, 0.085)), normal };
    }),
  ];
}

/** Unit arrows: red along x, green along y and blue along z. */
export function axes(): Patch[] {
  const arrow = latheLines(16, 1, [
    [0, 0],
    [0.02, 0],
    [0.02, 0.82],
    [0.06, 0.82],
    [0, 1],
  ]);
  return [0, 1, 2].flatMap((axis) => {
    // Cycling the coordinates is a rotation, and takes y to the axis.
    const turn = (vector: Vector): Vector => vector.map((_, i) => vector[(i + 4 - axis) % 3]);
    const color = turn([0, 1, 0]);
    return arrow.map((patch) =>
      mapVertices(patch, ({ position, normal }) => ({
        position: turn(position),
        normal: turn(normal),
        color,
      })),
    );
  });
}
