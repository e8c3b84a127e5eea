import { add, dot, length, normalize, scaled, subtract, type Vector } from '../math/vector';
import { discPath, faded, label, linesPath, pathThrough, type Ink, type Mark } from './marks';
import { isDirection, type PlacedVector } from './placed-vector';
import {
  pixelsPerUnit,
  project,
  projectOutline,
  screenVelocity,
  type Point,
  type ScreenProjector,
} from './screen-projector';

// Arrows and dots for a shader's vectors. Every projector here takes points in the world.

/** One expression of a shader, at the places where it was read. */
export interface DrawnVector {
  text: string;
  ink: Ink;
  /** Its values over the mesh, the most important first. */
  field: readonly PlacedVector[];
  /** Its values at the pinned pixel and the picked vertex. */
  spots: readonly PlacedVector[];
}

/** The lengths of arrows that lie across the line of sight, in pixels. */
const FIELD_REACH = 24;
const SPOT_REACH = { least: 40, most: 110, share: 0.26 };
const HEAD = { field: 5, spot: 9 };
/** The least distance between two arrows of one field, in pixels. */
const SPACING = 20;
const ARC_SHARE = 0.42;
const ARC_STEPS = 16;
const MAX_LABEL = 24;
/** The size of a letter of a label, and the steps that a label tries in turn to find room. Pixels. */
const LETTER = { width: 7.2, height: 14 };
const NUDGES: readonly Vector[] = [0, 1, 2, 3].flatMap((ring) =>
  [
    [1, 0],
    [-1, 0],
    [0, -1],
    [0, 1],
  ].map((way) => scaled(way, ring * LETTER.height)),
);
const HIDDEN_OPACITY = 0.3;

const asPoint = ([x, y]: Vector): Point => [x, y];

const isInside = ({ box }: ScreenProjector, [x, y]: Point): boolean =>
  x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;

function spotReach({ box }: ScreenProjector): number {
  const { least, most, share } = SPOT_REACH;
  return Math.max(least, Math.min(most, share * Math.min(box.width, box.height)));
}

/** Returns the end of an arrow. It is shorter than `reach` as far as it points along the line of sight. */
function tipOf(projector: ScreenProjector, anchor: Vector, from: Point, way: Vector, reach: number): Point {
  const velocity = screenVelocity(projector, anchor, way.slice(0, 3));
  return asPoint(add(from, scaled(velocity, reach / (pixelsPerUnit(projector, anchor) || Infinity))));
}

/** Returns the path of a shaft, and then of its head. */
function arrowPath(from: Point, tip: Point, head: number): string {
  const back = subtract(from, tip);
  const [x, y] = scaled(normalize(back) ?? [0, 0], Math.min(head, length(back) / 2));
  const barb = (side: number): Vector => add(tip, [x - side * y, y + side * x]);
  return pathThrough([from, tip]) + pathThrough([barb(0.5), tip, barb(-0.5)]);
}

/** An outline under a mark keeps it readable over any colour. */
const outlined = (kind: 'thin' | 'bold' | 'solid', ink: Ink, path: string): Mark[] =>
  path
    ? [
        { kind, ink: 'outline', path },
        { kind, ink, path },
      ]
    : [];

/** Returns a label just beyond `tip`, on the side away from `from`. */
function labelAt(from: Point, tip: Point, { text: whole, ink }: DrawnVector): Mark {
  const line = whole.replace(/\s+/g, ' ');
  const text = line.length > MAX_LABEL ? `${line.slice(0, MAX_LABEL - 1)}…` : line;
  const [x, y] = normalize(subtract(tip, from)) ?? [0, -1];
  return label(add(tip, [x * (1 + text.length / 2) * LETTER.width, y * LETTER.height]), text, ink);
}

interface Glyph {
  from: Point;
  tip: Point;
  placed: PlacedVector;
}

/** Leaves out what is too close to an earlier glyph. Arrows may share their start, as at the corner of a box. */
function glyphsOf(projector: ScreenProjector, field: readonly PlacedVector[], spacing: number): Glyph[] {
  const glyphs: Glyph[] = [];
  for (const placed of field.toSorted((a, b) => Number(a.isHidden ?? 0) - Number(b.isHidden ?? 0))) {
    const isArrow = isDirection(placed);
    const from = project(projector, isArrow ? placed.anchor : placed.world);
    if (!from || !isInside(projector, from)) continue;
    const isCrowded = glyphs.some(({ from: [x, y] }) => {
      const distance = Math.hypot(x - from[0], y - from[1]);
      return isArrow ? distance > 0.01 && distance < spacing : distance < SPACING / 2;
    });
    if (isCrowded) continue;
    const tip = isArrow ? tipOf(projector, placed.anchor, from, placed.world, FIELD_REACH) : from;
    glyphs.push({ from, tip, placed });
  }
  return glyphs;
}

function fieldMarks(projector: ScreenProjector, vector: DrawnVector, spacing: number): Mark[] {
  const glyphs = glyphsOf(projector, vector.field, spacing);
  const marksOf = (some: readonly Glyph[]): Mark[] => {
    const arrows = some.filter(({ placed }) => isDirection(placed));
    const dots = some.filter(({ placed }) => !isDirection(placed));
    return [
      ...outlined(
        'thin',
        vector.ink,
        arrows.map(({ from, tip }) => arrowPath(from, tip, HEAD.field)).join(''),
      ),
      ...outlined('solid', vector.ink, dots.map(({ from }) => discPath(from, 1)).join('')),
    ];
  };
  const marks = [
    ...faded(marksOf(glyphs.filter(({ placed }) => placed.isHidden)), HIDDEN_OPACITY),
    ...marksOf(glyphs.filter(({ placed }) => !placed.isHidden)),
  ];
  // A field stands back behind the arrows at a spot, which then carry the label.
  if (vector.spots.length) return faded(marks, 0.55);
  const way = glyphs.reduce((sum, { from, tip }) => add(sum, subtract(tip, from)), [0, -1]);
  const outermost = glyphs.toSorted((a, b) => dot(b.tip, way) - dot(a.tip, way)).at(0);
  return outermost ? [...marks, labelAt(outermost.from, outermost.tip, vector)] : marks;
}

function spotMarks(projector: ScreenProjector, vector: DrawnVector, placed: PlacedVector): Mark[] {
  const { anchor, world } = placed;
  const from = project(projector, anchor);
  if (!from) return [];
  const reach = spotReach(projector);
  if (isDirection(placed)) {
    const tip = tipOf(projector, anchor, from, world, reach);
    return [...outlined('bold', vector.ink, arrowPath(from, tip, HEAD.spot)), labelAt(from, tip, vector)];
  }
  const line: Mark = { kind: 'dashed', ink: vector.ink, path: linesPath(projector, [[anchor, world]]) };
  const at = project(projector, world);
  if (at && isInside(projector, at))
    return [line, ...outlined('solid', vector.ink, discPath(at, 3)), labelAt(from, at, vector)];
  // A point outside the picture is named on the line that leads to it.
  const end = projectOutline(projector, [anchor, world]).at(1) ?? from;
  const along = add(from, scaled(normalize(subtract(end, from)) ?? [0, 0], reach));
  return [line, labelAt(from, asPoint(along), vector)];
}

/** Returns the marks with their labels on top and moved apart. Arrows often end close together, and each needs its name. */
export function withLabelsApart(marks: readonly Mark[]): Mark[] {
  const placed: Extract<Mark, { kind: 'label' }>[] = [];
  for (const mark of marks.filter((each) => each.kind === 'label')) {
    const isFree = ([x, y]: Vector): boolean =>
      placed.every(
        ({ at, text }) =>
          Math.abs(x - at[0]) > (LETTER.width * (text.length + mark.text.length + 1)) / 2 ||
          Math.abs(y - at[1]) >= LETTER.height - 1,
      );
    placed.push({ ...mark, at: asPoint(NUDGES.map((nudge) => add(mark.at, nudge)).find(isFree) ?? mark.at) });
  }
  return [...marks.filter(({ kind }) => kind !== 'label'), ...placed];
}

export function vectorMarks(projector: ScreenProjector, vectors: readonly DrawnVector[]): Mark[] {
  const spacing = SPACING * Math.sqrt(vectors.filter(({ field }) => field.length).length);
  return [
    ...vectors.flatMap((vector) => fieldMarks(projector, vector, spacing)),
    ...vectors.flatMap((vector) => vector.spots.flatMap((placed) => spotMarks(projector, vector, placed))),
  ];
}

/** Returns the arc from one direction to another that starts at the same place, with `text` beside it. */
export function angleMarks(
  projector: ScreenProjector,
  a: PlacedVector,
  b: PlacedVector,
  text: string,
): Mark[] {
  const from = project(projector, a.anchor);
  if (!from) return [];
  const cosine = dot(a.world, b.world);
  const across = normalize(subtract(b.world, scaled(a.world, cosine))) ?? [0, 0, 0, 0];
  const whole = Math.acos(Math.max(-1, Math.min(1, cosine)));
  const arc = Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
    const angle = (whole * step) / ARC_STEPS;
    const way = add(scaled(a.world, Math.cos(angle)), scaled(across, Math.sin(angle)));
    return tipOf(projector, a.anchor, from, way, ARC_SHARE * spotReach(projector));
  });
  const middle = arc[ARC_STEPS / 2];
  const outward = normalize(subtract(middle, from)) ?? [0, 1];
  return [
    ...outlined('thin', 'plain', pathThrough(arc)),
    label(add(middle, scaled(outward, 22)), text, 'plain'),
  ];
}
