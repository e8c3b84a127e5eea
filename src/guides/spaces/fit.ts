import { boxAround, type Sphere } from '../../math/bounds';
import { IDENTITY, inverse, mapPoint, multiply, product, transpose, type Matrix } from '../../math/matrix';
import { divided, length, mix, subtract, type Vector } from '../../math/vector';
import type { SpaceMatrices } from './chain';
import { CAMERA_DISTANCE, viewRotation, type BaseAngles } from './outside-camera';
import { SIDE_VIEW } from './side-view';
import { CLIP, EYE, OBJECT, WORLD } from './space-indexes';

/** How the Spaces view frames object, world, eye and clip space. NDC and the screen always have the same size. */
export interface Fit extends BaseAngles {
  spheres: Sphere[];
  /** The median w of the scene. Dividing by it spreads the divide by w evenly over its part of the slider. */
  depth: number;
  /** The aspect ratio of the picture that this fit was made for. */
  aspect: number;
}

/**
 * The far plane is left outside the picture when showing it would make the scene this many times smaller. A parallel
 * camera's limit is half of this.
 */
const MAX_SHRINK_FOR_FAR_PLANE = 3.6;
/** This factor leaves room for labels. */
const MARGIN = 1.16;

const UNIT: Sphere = { centre: [0, 0, 0], radius: 1 };

/**
 * Returns the sphere to frame so that the points, rotated by `turn`, fill the picture. A wide picture needs a smaller
 * sphere.
 */
function framingSphere(points: readonly Vector[], turn: Matrix, aspect: number): Sphere | undefined {
  const turned = points.map((point) => mapPoint(turn, point)).filter((point) => point.every(Number.isFinite));
  if (!turned.length) return undefined;
  const { low, high } = boxAround(turned.flat());
  const middle = mix(low, high, 0.5);
  const radius = turned.reduce((most, point) => {
    const [x, y, z] = subtract(point, middle);
    // Perspective enlarges what is nearer.
    return Math.max(
      most,
      MARGIN * Math.max(Math.abs(x) / Math.max(aspect, 1), Math.abs(y) * Math.min(aspect, 1)) +
        z / CAMERA_DISTANCE,
    );
  }, 0);
  return radius ? { centre: mapPoint(transpose(turn), middle), radius } : undefined;
}

/**
 * `scene` and `own` are points in OpenGL's clip space: of all that is drawn, and of the node whose object space is shown.
 * `aspect` is that of the Spaces view.
 */
export function fitOf(
  chain: SpaceMatrices,
  scene: readonly Vector[],
  own: readonly Vector[],
  aspect: number,
): Fit {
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
      // A point with negative w is not drawn, and so does not count.
      return space === CLIP ? point.slice(0, 3) : divided(point.with(3, Math.max(point[3], 0)));
    };
    const turn = multiply(viewRotation(SIDE_VIEW, headings.at(space) ?? 0, facing), mirrors[space]);
    const around = (points: readonly Vector[]): Sphere | undefined =>
      framingSphere([...points.map(place), [0, 0, 0]], turn, aspect);
    const object = space === OBJECT && own.length ? around(own) : undefined;
    if (object) return { ...object, radius: MARGIN * object.radius };
    const [near, all] = [around(required), around([...required, ...eye, ...corners])];
    const limit = volume?.isParallel ? MAX_SHRINK_FOR_FAR_PLANE / 2 : MAX_SHRINK_FOR_FAR_PLANE;
    return (all && near && all.radius > limit * near.radius ? near : all) ?? UNIT;
  });
  const inFront = scene.filter(([, , , w]) => w > 0 && w < Infinity);
  const depths = (inFront.length ? inFront : corners).map(([, , , w]) => Math.abs(w));
  return { spheres, headings, facing, aspect, depth: depths.sort((a, b) => a - b)[depths.length >> 1] || 1 };
}

/** Returns true when the scene has moved or changed size so much that an old fit no longer suits it. */
export function isOutgrown(old: Fit, now: Fit): boolean {
  return old.spheres.some(({ centre, radius }, space) => {
    const other = now.spheres[space];
    const ratio = other.radius / radius;
    return ratio > 1.6 || ratio < 0.4 || length(subtract(other.centre, centre)) > 0.8 * radius;
  });
}
