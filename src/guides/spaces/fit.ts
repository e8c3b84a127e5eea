import { boxAround, type Sphere } from '../../math/bounds';
import { IDENTITY, inverse, mapPoint, multiply, product, transpose, type Matrix } from '../../math/matrix';
import { divided, length, mix, subtract, type Vector } from '../../math/vector';
import { CLIP, EYE, OBJECT, WORLD, type Chain } from './chain';
import { DISTANCE, SIDE_VIEW, turnTo } from './outside-camera';

/** What fills the picture in object, world, eye and clip space. NDC and the screen always have the same size. */
export interface Fit {
  spheres: Sphere[];
  /** For the first three, the way the camera faces about the up axis, so that the volume is seen from its side. Radians. */
  headings: number[];
  /** A typical w of the scene. Dividing by it spreads the divide by w evenly over its part of the slider. */
  depth: number;
  /** How much of the side view's angles is taken back. A parallel camera's scene is often flat, and is seen more from the front. */
  facing: number;
  /** Of the picture that it was made for. */
  aspect: number;
}

/** The far plane is left outside the picture when it would make the scene this many times smaller. A box needs it half as much. */
const TOO_FAR = 3.6;
/** Room for labels. */
const MARGIN = 1.16;

const UNIT: Sphere = { centre: [0, 0, 0], radius: 1 };

/** The sphere to show so that points fill a picture that looks at them through `turn`. A wide picture needs a smaller one. */
function filling(points: readonly Vector[], turn: Matrix, aspect: number): Sphere | undefined {
  const turned = points.map((point) => mapPoint(turn, point)).filter((point) => point.every(Number.isFinite));
  if (!turned.length) return undefined;
  const { low, high } = boxAround(turned.flat());
  const middle = mix(low, high, 0.5);
  const radius = turned.reduce((most, point) => {
    const [x, y, z] = subtract(point, middle);
    // Perspective enlarges what is nearer.
    return Math.max(
      most,
      MARGIN * Math.max(Math.abs(x) / Math.max(aspect, 1), Math.abs(y) * Math.min(aspect, 1)) + z / DISTANCE,
    );
  }, 0);
  return radius ? { centre: mapPoint(transpose(turn), middle), radius } : undefined;
}

/**
 * `scene` and `own` are points in OpenGL's clip space: of all that is drawn, and of the node whose object space is shown.
 * `aspect` is that of the Spaces view.
 */
export function fitOf(chain: Chain, scene: readonly Vector[], own: readonly Vector[], aspect: number): Fit {
  const { back, corners, volume, toGlClip, toOwnClip, mirrors } = chain;
  const eye = volume ? [multiply(toGlClip, [0, 0, 0, 1])] : [];
  // The planes of a parallel projection can both be far from everything, so its outline is taken where the scene is.
  const outline = corners
    .slice(0, 4)
    .map((corner) => (volume?.isParallel ? corner.with(2, (scene.at(0) ?? eye[0])[2]) : corner));
  const required = [...scene, ...outline, ...(volume?.isParallel ? [] : eye)];
  const headings = [OBJECT, WORLD, EYE].map((space) => {
    const fromEye = product(
      mirrors[space],
      back[space] ?? IDENTITY,
      inverse(back[EYE] ?? IDENTITY) ?? IDENTITY,
      mirrors[EYE],
    );
    return Math.atan2(-fromEye[2], fromEye[0]);
  });
  const facing = volume?.isParallel ? 0.4 : 0;
  const spheres = [OBJECT, WORLD, EYE, CLIP].map((space) => {
    const place = (clip: Vector): Vector => {
      const point = multiply(space === CLIP ? toOwnClip : (back[space] ?? IDENTITY), clip);
      // What lies beyond infinity is not drawn, and so does not count.
      return space === CLIP ? point.slice(0, 3) : divided(point.with(3, Math.max(point[3], 0)));
    };
    const turn = multiply(turnTo(SIDE_VIEW, headings.at(space) ?? 0, facing), mirrors[space]);
    const around = (points: readonly Vector[]): Sphere | undefined =>
      filling([...points.map(place), [0, 0, 0]], turn, aspect);
    const object = space === OBJECT && own.length ? around(own) : undefined;
    if (object) return { ...object, radius: MARGIN * object.radius };
    const [near, all] = [around(required), around([...required, ...eye, ...corners])];
    const limit = volume?.isParallel ? TOO_FAR / 2 : TOO_FAR;
    return (all && near && all.radius > limit * near.radius ? near : all) ?? UNIT;
  });
  const inFront = scene.filter(([, , , w]) => w > 0 && w < Infinity);
  const depths = (inFront.length ? inFront : corners).map(([, , , w]) => Math.abs(w));
  return { spheres, headings, facing, aspect, depth: depths.sort((a, b) => a - b)[depths.length >> 1] || 1 };
}

/** Whether the scene has moved or grown so much that an old fit no longer shows it. */
export function isOutgrown(old: Fit, now: Fit): boolean {
  return old.spheres.some(({ centre, radius }, space) => {
    const other = now.spheres[space];
    const ratio = other.radius / radius;
    return ratio > 1.6 || ratio < 0.4 || length(subtract(other.centre, centre)) > 0.8 * radius;
  });
}
