import { shaderDiffers, traceOf, type Trace } from '../../explain/trace';
import { didYouMean } from '../../expression/spelling';
import type { PickedVertex } from '../../guides/vertex-marks';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Size } from '../../project/types';
import { placeInShot } from '../../render/capture';
import { whole } from '../../render/placement';
import { readPositions } from '../../render/positions';
import type { Renderer } from '../../render/renderer';
import type { Evaluator } from '../../scene/evaluator';
import { oneByOne } from '../../scene/frame';
import type { Rectangle } from '../../scene/views';
import type { Evaluated } from '../drawing/vetting';
import { scenePass, store } from '../state/store';

export interface Traced {
  trace: Trace;
  evaluator: Evaluator;
}

async function traceVertex(
  renderer: Renderer,
  { frame, evaluators }: Evaluated,
  pass: number,
  address: string,
  vertex: number,
  place: (view: Rectangle) => Rectangle = (view) => view,
): Promise<Outcome<Traced>> {
  const evaluator = evaluators[pass];
  const { graph, view } = evaluator;
  const instance = graph.find(address);
  if (!instance)
    return failure(
      `No node is named “${address}”.${didYouMean(
        address,
        graph.instances.map((other) => other.address),
      )}`,
    );
  if (!instance.mesh) return failure(`“${address}” has no mesh, so it has no vertices.`);
  if (instance.hidden) return failure(`“${address}” is hidden, so no shader runs for it.`);
  const draw = oneByOne(frame.passes[pass].draws).find((other) => other.address === instance.address);
  if (!draw)
    return failure(
      `“${address}” is not drawn${view.nodes ? ` in “${view.name}”` : ': its program is missing, or has never compiled'}.`,
    );
  const { vertices } = draw.mesh;
  if (!Number.isInteger(vertex) || vertex < 0 || vertex >= vertices)
    return failure(`“${address}” has ${vertices} vertices, counted from 0, so it has no vertex ${vertex}.`);
  const shader = await readPositions(renderer, [draw], () => ({ first: vertex, count: 1 }));
  return success({
    evaluator,
    trace: traceOf(evaluator, instance, draw.mesh.position(vertex), [...shader], place(view.rectangle)),
  });
}

/** Its pixel is that of a capture of the same shot. */
export async function traceInShot(
  renderer: Renderer,
  evaluated: Evaluated,
  address: string,
  vertex: number,
  shot: Size & { pass?: string },
): Promise<Outcome<Trace>> {
  const { frame, evaluators } = evaluated;
  const found = evaluators[0].graph.find(address)?.address;
  // Views on the screen come first, then those seen through the main camera, and shadow maps last.
  const rank = (index: number): number =>
    frame.passes[index].isShown ? 0 : evaluators[index].view.cameraPath === 'camera' ? 1 : 2;
  const candidates = [...frame.passes.keys()]
    .filter((index) => oneByOne(frame.passes[index].draws).some((draw) => draw.address === found))
    .sort((a, b) => rank(a) - rank(b));
  const pass =
    shot.pass === undefined
      ? (candidates.at(0) ?? 0)
      : evaluators.findIndex(({ view }) => view.name === shot.pass);
  if (pass < 0) return failure(`No pass is named “${shot.pass}”.`);
  const canvas = frame.passes[pass].isShown ? placeInShot(frame, shot) : whole(frame);
  const [across, up] = [canvas.width / frame.width, canvas.height / frame.height];
  const traced = await traceVertex(renderer, evaluated, pass, address, vertex, ({ x, y, width, height }) => ({
    x: canvas.x + across * x,
    y: canvas.y + up * y,
    width: across * width,
    height: up * height,
  }));
  return traced.ok ? success(traced.value.trace) : traced;
}

let latest: Outcome<Traced> | undefined;

/** The picked vertex in the last frame that was drawn, or why it has no trace. Undefined when none is picked. */
export const latestTrace = (): Outcome<Traced> | undefined => latest;

/** Gives whether there is or was a trace to show. */
export async function traceLive(renderer: Renderer, live: Evaluated): Promise<boolean> {
  const had = latest !== undefined;
  const { selection, vertex, layout } = store.getState();
  const isWanted = selection !== undefined && vertex !== undefined && layout !== 'result';
  latest = isWanted ? await traceVertex(renderer, live, scenePass(), selection, vertex) : undefined;
  return had || isWanted;
}

export function pickedVertex(): PickedVertex | undefined {
  if (!latest?.ok) return undefined;
  const { evaluator, trace } = latest.value;
  return { evaluator, shader: trace.shader, expected: shaderDiffers(trace) ? trace.clip : undefined };
}
