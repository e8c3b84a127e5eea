import { builderCalls, callText, type Call } from '../../expression/calls';
import { multiplyOnLeft } from '../../expression/edit';
import { numberText } from '../../expression/retarget';
import { isFault } from '../../expression/value';
import { applyTextEdits } from '../../glsl/rewrite';
import { degrees, significant } from '../../math/scalar';
import { sliceAt, volumeOf, type Volume } from '../../math/volume';
import type { Camera } from '../../project/types';
import type { Evaluator } from '../evaluator';
import { inConvention } from './conventions';
import { cameraMatricesOf, focusDistance } from './optics';

const PROJECTION_KINDS = ['perspective', 'frustum', 'ortho'] as const;
export type ProjectionKind = (typeof PROJECTION_KINDS)[number];

/**
 * A parallel camera with its subject at the eye has to move back to become a perspective one. It then gets a 60° view.
 */
const TAN_HALF_FALLBACK_FOV = Math.tan(Math.PI / 6);

/** The factor of a projection that is one of OpenGL's three builders. */
export function projectionCall(projection: string): Call | undefined {
  return builderCalls(projection).find(({ name }) => PROJECTION_KINDS.some((kind) => kind === name));
}

const shortNumber = (x: number): string => numberText(significant(x, 6));
const isClose = (a: number, b: number): boolean =>
  Math.abs(a - b) <= 1e-4 * Math.max(Math.abs(a), Math.abs(b));

/**
 * Returns the volume of the builder alone, so that the factors around it can stay. With no builder, it is the volume of
 * the whole projection.
 */
function ownVolume(evaluator: Evaluator, call: Call | undefined): Volume | undefined {
  if (!call) return cameraMatricesOf(evaluator).volume;
  const value = evaluator.evaluate(call.text);
  return isFault(value) ? undefined : volumeOf(value.data);
}

/**
 * Returns a camera with another kind of projection, which shows the plane of its subject exactly as this one does.
 * `perspective` cannot express an off-centre or flipped volume, which gets a `frustum`. Undefined when the projection
 * encloses no volume.
 */
export function withProjectionKind(evaluator: Evaluator, kind: ProjectionKind): Camera | undefined {
  const { camera } = evaluator.view;
  const call = projectionCall(camera.projection);
  const volume = ownVolume(evaluator, call);
  if (!volume) return undefined;
  let distance = focusDistance(evaluator, volume);
  const [[left, bottom], [right, top]] = sliceAt(volume, distance);
  let { view } = camera;
  let { near, far } = volume;
  let planes = call?.args.slice(-2).map(({ text }) => text) ?? [shortNumber(near), shortNumber(far)];
  let centre = [0, 0];
  if (kind !== 'ortho' && near <= 0) {
    if (distance <= 1e-6 * (far - near)) {
      const retreat = significant(Math.abs(top - bottom) / 2 / TAN_HALF_FALLBACK_FOV, 6);
      centre = [(left + right) / 2, (bottom + top) / 2];
      view = multiplyOnLeft(
        callText('translate', [...centre.map((x) => shortNumber(-x)), shortNumber(distance - retreat)]),
        view,
      );
      [distance, far] = [retreat, far + retreat];
    }
    near = significant(distance / 10, 2);
    planes = [shortNumber(near), shortNumber(far)];
  }
  const shrink = kind === 'ortho' ? 1 : near / distance;
  const [l, r, b, t] = [left, right, bottom, top].map((x, i) => (x - centre[i >> 1]) * shrink);
  const { width, height } = evaluator.frameInputs;
  const followsCanvas = isClose(Math.abs((r - l) / (t - b)), width / height) && !evaluator.project.canvas;
  let built: string;
  if (kind === 'perspective' && isClose(-l, r) && isClose(-b, t) && r > 0) {
    const aspect = followsCanvas ? 'aspect' : shortNumber(r / Math.abs(t));
    built = callText(kind, [
      `radians(${significant(degrees(2 * Math.atan(Math.abs(t) / near)), 5)})`,
      aspect,
      ...planes,
    ]);
    if (t < 0) built = `scale(1, -1) * ${built}`;
  } else {
    const sides = [l, r].map((x) =>
      followsCanvas && x ? `${shortNumber((x * height) / width)} * aspect` : shortNumber(x),
    );
    built = callText(kind === 'ortho' ? kind : 'frustum', [
      ...sides,
      shortNumber(b),
      shortNumber(t),
      ...planes,
    ]);
  }
  if (call)
    return { ...camera, view, projection: applyTextEdits(camera.projection, [{ ...call, text: built }]) };
  const facing = volume.forward > 0 ? `${built} * scale(1, 1, -1)` : built;
  return { ...camera, view, projection: inConvention(facing, camera.clip) };
}
