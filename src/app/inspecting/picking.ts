import { project, toNdc, type Point } from '../../guides/screen-projector';
import { viewProjector } from '../../guides/spaces/frame';
import { multiply } from '../../math/matrix';
import { length, subtract } from '../../math/vector';
import { pickDraw } from '../../render/picking';
import { positionAt, readPositions } from '../../render/positions';
import type { Draw } from '../../scene/frame';
import type { Pickable } from '../drawing/pickable';
import type { Store } from '../state/store';
import { picksVertices } from './picks-vertices';

/** The frontmost vertex is picked from among those within this distance of the closest. Pixels. */
const ABOUT_AS_CLOSE = 5;
/** A mesh that is only a count may have more vertices than can be read back. */
const MAX_VERTICES = 6_000_000;

async function nearestVertex(
  { renderer, viewTransform, box }: Pickable,
  { draw, instance }: { draw: Draw; instance: number },
  pointer: Point,
): Promise<number | undefined> {
  const count = Math.min(draw.mesh.vertices, MAX_VERTICES);
  const positions = await readPositions(renderer, [draw], () => ({ first: 0, count, instances: [instance] }));
  const projector = viewProjector(box, viewTransform);
  const glClip = (vertex: number): number[] =>
    multiply(viewTransform.clipToGl, positionAt(positions, vertex));
  const distances = Float32Array.from({ length: count }, (_, vertex) => {
    const at = project(projector, glClip(vertex));
    return at ? length(subtract(at, pointer)) : Infinity;
  });
  const closest = distances.reduce((a, b) => Math.min(a, b), Infinity);
  let best: { vertex: number; depth: number } | undefined;
  for (let vertex = 0; vertex < count && closest < Infinity; vertex++) {
    if (distances[vertex] > closest + ABOUT_AS_CLOSE) continue;
    const [, , z, w] = projector.map(glClip(vertex));
    if (!best || z / w < best.depth) best = { vertex, depth: z / w };
  }
  return best?.vertex;
}

/** Selects what is under the pointer, or nothing. Where vertices can be picked, its nearest vertex is picked too. */
export async function pickAt(store: Store, picture: Pickable | undefined, pointer: Point): Promise<void> {
  if (!picture) return;
  const { renderer, draws, viewTransform, box, culls } = picture;
  const picked = pickDraw(
    renderer,
    draws,
    viewTransform,
    toNdc(box, pointer),
    [2 / box.width, 2 / box.height],
    culls,
  );
  store.select(picked?.draw.address, { gpuInstance: picked?.instance });
  if (!picked || !picksVertices(store)) return;
  const vertex = await nearestVertex(picture, picked, pointer);
  if (vertex !== undefined && store.getState().selection === picked.draw.address) store.pickVertex(vertex);
}
