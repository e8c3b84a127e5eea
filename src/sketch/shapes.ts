import type { Vector } from '../math/vector';
import type { TypedMesh } from '../project/types';
import { lettered, ROUND_PEN } from './lettering';
import { outlineOf, tidy } from './outline';
import { drawShape, sharedMesh } from './painter';
import { drawPath } from './paths';
import { combined, literal, step, ZERO, type Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';

const TAU = 2 * Math.PI;
const CIRCLE_STEPS = 64;
const MAX_LETTERS = 200;
/** The height of a capital, as a share of the text size. */
const CAP_HEIGHT = 0.7;

const half = (value: Quantity): Quantity => combined(value, '/', 2);

/** Returns the centre and the half sizes of the box that four numbers give in some mode. */
function centred(mode: string, [a, b, c, d]: readonly Quantity[]): Quantity[] {
  if (mode === 'RADIUS') return [a, b, c, d];
  if (mode === 'CENTER') return [a, b, half(c), half(d)];
  const [w, h] = mode === 'CORNERS' ? [combined(c, '-', a), combined(d, '-', b)] : [c, d];
  return [combined(a, '+', half(w)), combined(b, '+', half(h)), half(w), half(h)];
}

const placed = ([x, y, w, h]: readonly Quantity[]): string[] => [
  ...step('translate', [x, y]),
  ...step('scale', [w, h]),
];

export function ringOf(
  reading: Reading,
  key: string,
  points: readonly Vector[],
  isClosed: boolean = true,
): () => TypedMesh {
  const { style } = reading;
  return () =>
    sharedMesh(reading, `${key} outline ${style.strokeJoin} ${style.strokeCap}`, () =>
      outlineOf([{ points, isClosed }], style),
    );
}

export const squareFrom = (low: number): Vector[] => [
  [low, low],
  [1, low],
  [1, 1],
  [low, 1],
];

function onCircle(start: number, stop: number): Vector[] {
  const steps = Math.max(1, Math.ceil((CIRCLE_STEPS * (stop - start)) / TAU - 1e-9));
  return Array.from({ length: steps + 1 }, (_, i) => start + ((stop - start) * i) / steps).map((angle) => [
    Math.cos(angle),
    Math.sin(angle),
  ]);
}

function roundedRect(reading: Reading, box: readonly Quantity[], radii: readonly Quantity[]): void {
  const [x, y, w, h] = centred(reading.style.rectMode, box).map((part) => reading.fixed(part));
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].flatMap(([right, down], i) => {
    const radius = Math.min(reading.fixed(radii[Math.min(i, radii.length - 1)]), Math.abs(w), Math.abs(h));
    return onCircle(((i + 2) * TAU) / 4, ((i + 3) * TAU) / 4)
      .filter((_, k) => k % 2 === 0)
      .map(([cos, sin]) => [
        x + right * (Math.abs(w) - radius) + radius * cos,
        y + down * (Math.abs(h) - radius) + radius * sin,
      ]);
  });
  const contour = corners.map((point) => ({ at: [...point.map((part) => literal(part)), ZERO] }));
  drawPath(reading, 'Rect', { mode: 'POLYGON', contours: [contour], isClosed: true });
}

function rect(reading: Reading, [x, y, w, h = w, ...radii]: readonly Quantity[]): void {
  const { rectMode } = reading.style;
  if (radii.some(({ now }) => now > 0)) return roundedRect(reading, [x, y, w, h], radii);
  const isCorner = rectMode === 'CORNER';
  const surface = isCorner ? 'rect' : 'quad';
  const steps = placed(isCorner ? [x, y, w, h] : centred(rectMode, [x, y, w, h]));
  drawShape(reading, {
    name: 'Rect',
    steps,
    surface,
    outline: ringOf(reading, surface, squareFrom(isCorner ? 0 : -1)),
  });
}

function fanOf(points: readonly Vector[]): TypedMesh {
  return {
    position: tidy(points.flatMap(([x, y]) => [x, y, 0])),
    uv: tidy(points.flatMap((point) => point.map((part) => (1 + part) / 2))),
    mode: 'triangle-fan',
  };
}

const CIRCLE = onCircle(0, TAU).slice(0, -1);

function ellipse(reading: Reading, [x, y, w, h = w]: readonly Quantity[]): void {
  const surface = sharedMesh(reading, 'disc', () => fanOf(CIRCLE));
  drawShape(reading, {
    name: 'Ellipse',
    steps: placed(centred(reading.style.ellipseMode, [x, y, w, h])),
    surface,
    outline: ringOf(reading, 'disc', CIRCLE),
  });
}

/** With no mode, an arc is filled like a pie and stroked like an open one. */
function arc(call: Call): void {
  const { reading, args } = call;
  const mode = args.find((arg) => typeof arg === 'string');
  const numbers = reading.numbers({ ...call, args: args.slice(0, 6) }, [6]);
  const box = centred(reading.style.ellipseMode, numbers);
  const [from, to] = numbers.slice(4).map((angle) => reading.fixed(reading.angle(angle)));
  const isP5 = reading.host === 'p5';
  if (isP5 ? to === from : to <= from) return;
  // p5 measures its angles on the ellipse, and Processing on the circle that is stretched to it.
  const [start, stop] = [from, to].map((angle) =>
    isP5
      ? Math.atan2(Math.abs(box[2].now) * Math.sin(angle), Math.abs(box[3].now) * Math.cos(angle)) || 0
      : angle,
  );
  const sweep = isP5 ? (stop - start + TAU) % TAU : Math.min(stop - start, TAU);
  const points = onCircle(start, start + (sweep < 1e-5 ? TAU : sweep));
  const pie = [[0, 0], ...points];
  const key = `arc ${start} ${sweep} ${mode}`;
  const surface = sharedMesh(reading, key, () => fanOf(mode === 'OPEN' || mode === 'CHORD' ? points : pie));
  drawShape(reading, {
    name: 'Arc',
    steps: placed(box),
    surface,
    outline: ringOf(reading, key, mode === 'PIE' ? pie : points, mode === 'PIE' || mode === 'CHORD'),
  });
}

/** Text is drawn in plain strokes, whatever the font. */
function text({ reading, args: [content, ...args] }: Call): void {
  const { style } = reading;
  const words = reading.text(content).slice(0, MAX_LETTERS);
  const [x, y, ...rest] = reading.numbers({ name: 'point', args }, [2, 3, 4]);
  const [across, down = rest.length === 2 ? 'TOP' : ''] = style.textAlign;
  const lines = words.split('\n').flatMap((row, i) => {
    const { lines: strokes, width } = lettered(row);
    const left = across === 'CENTER' ? width / 2 : across === 'RIGHT' ? width : 0;
    const drop = (down === 'TOP' ? 1.1 : down === 'CENTER' ? 0.5 : 0) + 1.8 * i;
    return strokes.map(({ points }) => ({
      points: points.map(([px, py]) => [0.9 * (px - left), py + drop]),
    }));
  });
  const outline = (): TypedMesh =>
    sharedMesh(reading, `text ${String(style.textAlign)} ${down} ${words}`, () =>
      outlineOf(lines, ROUND_PEN),
    );
  const steps = [
    ...step('translate', rest.length === 1 ? [x, y, rest[0]] : [x, y]),
    ...step('scale', [combined(CAP_HEIGHT, '*', style.textSize)]),
  ];
  drawShape(
    reading,
    { name: `Text ${words.slice(0, 16)}`, steps, outline },
    { ...style, stroke: style.fill, strokeWeight: combined(style.textSize, '/', 11) },
  );
}

/** The flat shapes that are a unit shape under some steps, and so follow their sliders. */
export const SHAPES: Library = {
  functions: {
    rect: (call) =>
      rect(
        call.reading,
        call.reading.numbers(call, call.reading.host === 'p5' ? [3, 4, 5, 6, 7, 8] : [4, 5, 8]),
      ),
    square(call) {
      const [x, y, side, ...radii] = call.reading.numbers(call, [3, 4, 7]);
      rect(call.reading, [x, y, side, side, ...radii]);
    },
    ellipse: (call) =>
      ellipse(call.reading, call.reading.numbers(call, call.reading.host === 'p5' ? [3, 4, 5] : [4])),
    circle: (call) => ellipse(call.reading, call.reading.numbers(call, [3])),
    arc,
    text,
    textSize: (call) => call.reading.restyle({ textSize: call.reading.numbers(call, [1])[0] }),
    textAlign: ({ reading, args }) => reading.restyle({ textAlign: args.map((arg) => reading.text(arg)) }),
    textWidth: ({ reading, args }) =>
      combined(
        0.9 * CAP_HEIGHT * lettered(reading.text(args[0]).slice(0, MAX_LETTERS)).width,
        '*',
        reading.style.textSize,
      ),
  },
};
