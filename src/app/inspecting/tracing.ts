import type { PreparedFrame } from '../../engine/preflight';
import { traceOf, type Trace } from '../../explain/trace';
import { didYouMean } from '../../expression/spelling';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Size } from '../../project/types';
import { placeInShot } from '../../render/capture';
import { whole } from '../../render/placement';
import { readPositions } from '../../render/positions';
import type { Evaluator } from '../../scene/evaluator';
import type { Rectangle } from '../../scene/views';

export interface Traced {
  trace: Trace;
  evaluator: Evaluator;
}

export async function traceVertex(
  { renderer, frame, evaluators }: PreparedFrame,
  pass: number,
  address: string,
  vertex: number,
  gpuInstance: number,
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
  const draw = frame.passes[pass].draws.find((other) => other.address === instance.address);
  if (!draw)
    return failure(
      `“${address}” is not drawn${view.nodes ? ` in “${view.name}”` : ': its program is missing, or has never compiled'}.`,
    );
  const { vertices } = draw.mesh;
  if (!Number.isInteger(vertex) || vertex < 0 || vertex >= vertices)
    return failure(`“${address}” has ${vertices} vertices, counted from 0, so it has no vertex ${vertex}.`);
  const { instances = 1 } = draw;
  if (!Number.isInteger(gpuInstance) || gpuInstance < 0 || gpuInstance >= instances)
    return failure(
      `“${address}” draws ${instances} ${instances === 1 ? 'instance' : 'instances'}, counted from 0, so it has no instance ${gpuInstance}.`,
    );
  const shader = await readPositions(renderer, [draw], () => ({
    first: vertex,
    count: 1,
    instances: [gpuInstance],
  }));
  return success({
    evaluator,
    trace: traceOf(evaluator, instance, draw.mesh.position(vertex), [...shader], place(view.rectangle)),
  });
}

/** The trace's pixel is the one in a capture of the same shot. */
export async function traceInShot(
  prepared: PreparedFrame,
  address: string,
  vertex: number,
  shot: Size & { pass?: string; instance?: number },
): Promise<Outcome<Trace>> {
  const { frame, evaluators } = prepared;
  const found = evaluators[0].graph.find(address)?.address;
  // Views on the screen come first, then those seen through the main camera, and shadow maps last.
  const rank = (index: number): number =>
    frame.passes[index].isShown ? 0 : evaluators[index].view.cameraPath === 'camera' ? 1 : 2;
  const candidates = [...frame.passes.keys()]
    .filter((index) => frame.passes[index].draws.some((draw) => draw.address === found))
    .sort((a, b) => rank(a) - rank(b));
  const pass =
    shot.pass === undefined
      ? (candidates.at(0) ?? 0)
      : evaluators.findIndex(({ view }) => view.name === shot.pass);
  if (pass < 0) return failure(`No pass is named “${shot.pass}”.`);
  const canvas = frame.passes[pass].isShown ? placeInShot(frame, shot) : whole(frame);
  const [across, up] = [canvas.width / frame.width, canvas.height / frame.height];
  const traced = await traceVertex(
    prepared,
    pass,
    address,
    vertex,
    shot.instance ?? 0,
    ({ x, y, width, height }) => ({
      x: canvas.x + across * x,
      y: canvas.y + up * y,
      width: across * width,
      height: up * height,
    }),
  );
  return traced.ok ? success(traced.value.trace) : traced;
}
