import { isFault } from '../expression/value';
import { significant } from '../math/scalar';
import { divided } from '../math/vector';
import type { Check, Size } from '../project/types';
import { captureFrame } from '../render/capture';
import { positionAt, readPositions } from '../render/positions';
import type { Renderer } from '../render/renderer';
import type { Evaluator } from '../scene/evaluator';
import type { Draw, Frame } from '../scene/frame';
import { subtreeOf } from '../scene/instances';

// Compares an answer to an exercise with the exercise's target.

/** What one check of an exercise measures in one project. A string says why nothing could be measured. */
export type Measurement =
  string | { numbers: readonly number[] } | { vertices: Map<string, Float32Array> } | { image: ImageData };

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
    return isFault(value) ? value.message : { numbers: value.data };
  }
  const wanted = instance && new Set(subtreeOf(instance).map(({ address }) => address));
  const draws = frame.passes[evaluator.view.index].draws
    .filter(({ address = '' }) => wanted?.has(address) ?? true)
    .slice(0, MAX_NODES_TRACED);
  const countOf = ({ mesh }: Draw): number => Math.min(mesh.vertices, MAX_VERTICES);
  const positions = await readPositions(renderer, draws, (draw) => ({ first: 0, count: countOf(draw) }));
  let start = 0;
  return {
    vertices: new Map(
      draws.map((draw) => [draw.address ?? '', positions.subarray(start, (start += 4 * countOf(draw)))]),
    ),
  };
}

function numbersDifference(
  actual: readonly number[],
  wanted: readonly number[],
  tolerance: number,
): string | undefined {
  if (actual.length !== wanted.length)
    return `It has ${actual.length} numbers, and the target has ${wanted.length}.`;
  // Each number has its own scale, so that a translation of hundreds of pixels does not excuse a wrong rotation.
  const wrong = actual.filter(
    (x, i) => !(Math.abs(x - wanted[i]) <= tolerance * Math.max(1, Math.abs(wanted[i]))),
  ).length;
  return !wrong
    ? undefined
    : actual.length > 1
      ? `Not yet: ${wrong} of its ${actual.length} numbers ${wrong > 1 ? 'differ' : 'differs'} from the target’s.`
      : `It is ${significant(actual[0], 3)}.`;
}

/** Compares after the divide by w, because a clip position and any positive multiple of it are the same point. */
function verticesDifference(
  actual: ReadonlyMap<string, Float32Array>,
  wanted: ReadonlyMap<string, Float32Array>,
  tolerance: number,
): string | undefined {
  for (const [address, target] of wanted) {
    const positions = actual.get(address);
    if (positions?.length !== target.length)
      return positions ? `“${address}” has another mesh.` : `“${address}” is not drawn.`;
    const wrong = new Set<string>();
    for (let vertex = 0; 4 * vertex < target.length; vertex++) {
      const [a, b] = [positionAt(positions, vertex), positionAt(target, vertex)];
      if (b[3] <= 0) continue;
      if (!(a[3] > 0)) return `A vertex of “${address}” has a w that is not positive.`;
      const [here, there] = [divided(a), divided(b)];
      for (const axis of [0, 1, 2])
        if (!(Math.abs(here[axis] - there[axis]) <= tolerance * Math.max(1, Math.abs(there[axis]))))
          wrong.add('xyz'[axis]);
    }
    if (wrong.size)
      return `“${address}” is off in ${new Intl.ListFormat('en').format([...wrong].sort())}, after the divide.`;
  }
  return undefined;
}

function pictureDifference(
  { data: actual }: ImageData,
  { data: wanted }: ImageData,
  tolerance: number,
): string | undefined {
  const differ = (a: Uint8ClampedArray, i: number, b: Uint8ClampedArray, j: number): boolean =>
    [0, 1, 2].some((channel) => Math.abs(a[i + channel] - b[j + channel]) > CHANNEL_TOLERANCE);
  let [wrong, drawn] = [0, 0];
  for (let i = 0; i < actual.length; i += 4) {
    const isWrong = differ(actual, i, wanted, i);
    wrong += Number(isWrong);
    // The first pixel is taken as the background. Background pixels do not count, or a small mesh's errors would look
    // small.
    drawn += Number(isWrong || differ(wanted, i, wanted, 0));
  }
  return wrong > tolerance * drawn ? `${Math.ceil((100 * wrong) / drawn)}% of it differs.` : undefined;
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
  if (!('numbers' in actual && 'numbers' in wanted))
    throw new Error('One check sees the same kind of thing in both projects.');
  return kind === 'condition'
    ? actual.numbers.every(Boolean)
      ? undefined
      : 'It is false.'
    : numbersDifference(actual.numbers, wanted.numbers, tolerance);
}
