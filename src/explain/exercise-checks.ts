import { describeType, isFault, type Value } from '../expression/value';
import { roundTo } from '../math/scalar';
import { divided, length, subtract, type Vector } from '../math/vector';
import type { Check, Size } from '../project/types';
import { captureFrame } from '../render/capture';
import { positionAt, rangeWithin, readPositions, sizeOfRange, type VertexRange } from '../render/positions';
import type { Renderer } from '../render/renderer';
import type { Evaluator } from '../scene/evaluator';
import type { Draw, Frame } from '../scene/frame';
import { namedSubtrees } from '../scene/instances';
import { unmetCondition } from './unmet-condition';
import { cellName, listed, numbersText, wantedAndFound } from './value-wording';

// Compares an answer to an exercise with the exercise's target.

/** The clip positions of some of a draw's vertices. */
interface ReadVertices {
  draw: Draw;
  range: VertexRange;
  positions: Float32Array;
}

/** What one check of an exercise measures in one project. A string says why nothing could be measured. */
export type Measurement =
  | string
  | { value: Value }
  | { unmet: string | undefined }
  | { vertices: Map<string, ReadVertices> }
  | { image: ImageData };

export interface Verdict {
  title: string;
  isMet: boolean;
  /** How the answer differs from the target. */
  detail: string;
}

/**
 * The default tolerances: for each number of an expression, in NDC for vertices, and as a fraction of the drawn pixels
 * for a picture.
 */
export const TOLERANCES: Readonly<Record<Check['kind'], number>> = {
  expression: 0.01,
  condition: 0,
  vertices: 0.01,
  picture: 0.02,
};
/** Colour channels that differ by no more than this, out of 255, count as equal. */
const CHANNEL_TOLERANCE = 10;
/** The most vertices that are compared for each node, and the most nodes for a whole scene. */
const MAX_VERTICES = 2000;
const MAX_NODES_TRACED = 200;

const DEFAULT_TITLES: Readonly<Record<Check['kind'], (check: Check) => string>> = {
  expression: ({ expression }) => `${expression} has the target’s value`,
  condition: ({ expression = '' }) => expression,
  vertices: ({ node }) => `${node === undefined ? 'Every mesh' : `“${node}”`} is in the target’s place`,
  picture: () => 'The picture is the target’s',
};

export const titleOfCheck = (check: Check): string => check.title || DEFAULT_TITLES[check.kind](check);

export async function measureCheck(
  { kind, expression = '', node }: Check,
  renderer: Renderer,
  frame: Frame,
  evaluator: Evaluator,
  shot: Size,
): Promise<Measurement> {
  const instance = node === undefined ? undefined : evaluator.graph.find(node);
  if (kind === 'picture') return { image: captureFrame(renderer, frame, shot) };
  if (node !== undefined && !instance) return `No node is named “${node}”.`;
  if (kind !== 'vertices') {
    const value = evaluator.evaluate(expression, instance);
    if (isFault(value)) return value.message;
    if (kind === 'expression') return { value };
    const isMet = value.data.every(Boolean);
    return {
      unmet: isMet ? undefined : unmetCondition(expression, (part) => evaluator.evaluate(part, instance)),
    };
  }
  const wanted =
    instance && new Set(namedSubtrees(evaluator.graph, instance.address).map(({ address }) => address));
  const draws = frame.passes[evaluator.view.index].draws
    .filter(({ address = '' }) => wanted?.has(address) ?? true)
    .slice(0, MAX_NODES_TRACED);
  const rangeOf = (draw: Draw): VertexRange => rangeWithin(draw, draw.instances === 0 ? 0 : MAX_VERTICES);
  const positions = await readPositions(renderer, draws, rangeOf);
  let start = 0;
  return {
    vertices: new Map(
      draws.map((draw) => [
        draw.address ?? '',
        {
          draw,
          range: rangeOf(draw),
          positions: positions.subarray(start, (start += 4 * sizeOfRange(rangeOf(draw)))),
        },
      ]),
    ),
  };
}

function valueDifference(actual: Value, wanted: Value, tolerance: number): string | undefined {
  const [found, goal] = [actual.data, wanted.data];
  if (found.length !== goal.length)
    return `Wanted a ${describeType(wanted)}, but found a ${describeType(actual)}.`;
  // Each number has its own scale, so that a translation of hundreds of pixels does not excuse a wrong rotation.
  const wrong = [...goal.keys()].filter(
    (i) => !(Math.abs(found[i] - goal[i]) <= tolerance * Math.max(1, Math.abs(goal[i]))),
  );
  if (!wrong.length) return undefined;
  const { rows, columns, base } = wanted.type;
  if (columns === 1 && wanted.length === undefined) {
    const both =
      base === 'bool'
        ? `wanted ${goal.map(Boolean).join(', ')}, but found ${found.map(Boolean).join(', ')}`
        : wantedAndFound(goal, found);
    return rows === 1 ? sentence(both) : `Off in ${listed(wrong.map((i) => 'xyzw'[i]))}: ${both}.`;
  }
  const gap = (i: number): number => Math.abs(found[i] - goal[i]);
  const worst = wrong.reduce((a, b) => (gap(b) > gap(a) ? b : a));
  const place =
    wanted.length === undefined ? cellName(worst, rows) : `element ${Math.floor(worst / (rows * columns))}`;
  const count = wrong.length > 1 ? ` ${wrong.length} of its ${goal.length} numbers differ.` : '';
  return `In ${place}, ${wantedAndFound([goal[worst]], [found[worst]])}.${count}`;
}

const sentence = (clause: string): string => `${clause[0].toUpperCase()}${clause.slice(1)}.`;

/** Compares after the divide by w, because a clip position and any positive multiple of it are the same point. */
function verticesDifference(
  actual: ReadonlyMap<string, ReadVertices>,
  wanted: ReadonlyMap<string, ReadVertices>,
  tolerance: number,
): string | undefined {
  for (const [address, { draw, range, positions: target }] of wanted) {
    const { positions, draw: own } = actual.get(address) ?? {};
    const [instances, found] = [draw, own ?? draw].map((other) => other.instances ?? 1);
    if (found !== instances)
      return `“${address}” has another number of instances: ${wantedAndFound([instances], [found])}.`;
    const nameOf = (read: number): string =>
      `Vertex ${read % range.count} of ${instances > 1 ? `instance ${range.instances?.[Math.floor(read / range.count)]} of ` : ''}“${address}”`;
    if (positions?.length !== target.length)
      return positions
        ? `“${address}” has another mesh: ${wantedAndFound([range.count], [own?.mesh.vertices ?? 0])} vertices.`
        : `“${address}” is drawn in the target, but not here.`;
    let worst: { vertex: number; gap: number; axes: string[]; here: Vector; there: Vector } | undefined;
    for (let vertex = 0; 4 * vertex < target.length; vertex++) {
      const [a, b] = [positionAt(positions, vertex), positionAt(target, vertex)];
      if (b[3] <= 0) continue;
      if (!(a[3] > 0)) return `${nameOf(vertex)}: wanted a positive w, but found ${numbersText([a[3]])}.`;
      const [here, there] = [divided(a), divided(b)];
      const axes = [...'xyz'].filter(
        (_, i) => !(Math.abs(here[i] - there[i]) <= tolerance * Math.max(1, Math.abs(there[i]))),
      );
      const gap = length(subtract(here, there));
      if (axes.length && (!worst || gap > worst.gap)) worst = { vertex, gap, axes, here, there };
    }
    if (worst)
      return `${nameOf(worst.vertex)} is off in ${listed(worst.axes)}, after the divide: ${wantedAndFound(worst.there, worst.here)}.`;
  }
  return undefined;
}

function pictureDifference(
  { data: actual, width, height }: ImageData,
  { data: wanted }: ImageData,
  tolerance: number,
): string | undefined {
  const differ = (a: Uint8ClampedArray, i: number, b: Uint8ClampedArray, j: number): boolean =>
    [0, 1, 2].some((channel) => Math.abs(a[i + channel] - b[j + channel]) > CHANNEL_TOLERANCE);
  const wrong: number[] = [];
  let drawn = 0;
  for (let i = 0; i < actual.length; i += 4) {
    const isWrong = differ(actual, i, wanted, i);
    if (isWrong) wrong.push(i / 4);
    // The first pixel is taken as the background. Background pixels do not count, or a small mesh's errors would look
    // small.
    drawn += Number(isWrong || differ(wanted, i, wanted, 0));
  }
  if (wrong.length <= tolerance * drawn) return undefined;
  // The example is from the middle of a row of wrong pixels, since one at an edge is a blend of two colours.
  const y = Math.floor(wrong[wrong.length >> 1] / width);
  const row = wrong.filter((other) => Math.floor(other / width) === y);
  const pixel = row[row.length >> 1];
  const [there, here] = [wanted, actual].map((data) =>
    numbersText([...data.subarray(4 * pixel, 4 * pixel + 3)].map((x) => roundTo(x / 255, 2))),
  );
  const percent = (share: number): string => `${Math.ceil(roundTo(100 * share, 6))}%`;
  return (
    `${percent(wrong.length / drawn)} of it differs, and at most ${numbersText([100 * tolerance])}% may. ` +
    `At ${percent((pixel % width) / width)} from the left and ${percent(y / height)} from the top, wanted the colour ${there}, but found ${here}.`
  );
}

/** Returns how the answer differs from the target, or undefined when the check is met. */
export function differenceFromTarget(
  { kind, tolerance = TOLERANCES[kind] }: Check,
  actual: Measurement,
  wanted: Measurement,
): string | undefined {
  if (typeof wanted === 'string') return `The exercise’s own target fails this: ${wanted}`;
  if (typeof actual === 'string') return actual;
  if ('image' in actual && 'image' in wanted) return pictureDifference(actual.image, wanted.image, tolerance);
  if ('vertices' in actual && 'vertices' in wanted)
    return verticesDifference(actual.vertices, wanted.vertices, tolerance);
  if ('value' in actual && 'value' in wanted) return valueDifference(actual.value, wanted.value, tolerance);
  if ('unmet' in actual) return actual.unmet && sentence(actual.unmet);
  throw new Error('One check sees the same kind of thing in both projects.');
}
