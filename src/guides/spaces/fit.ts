import { sphereAround, type Sphere } from '../../math/bounds';
import { IDENTITY, inverse, multiply, product } from '../../math/matrix';
import { divided, length, subtract, type Vector } from '../../math/vector';
import { CLIP, EYE, OBJECT, WORLD, type Chain } from './chain';

/** What fills the picture in object, world, eye and clip space. NDC and the screen always have the same size. */
export interface Fit {
  spheres: Sphere[];
  /** For the first three, the way the camera faces about the up axis, so that the volume is seen from its side. Radians. */
  headings: number[];
  /** A typical w of the scene. Dividing by it spreads the divide by w evenly over its part of the slider. */
  depth: number;
}

/** The far plane is left outside the picture when it would make the scene this many times smaller. */
const TOO_FAR = 3;

const UNIT: Sphere = { centre: [0, 0, 0], radius: 1 };

function around(points: readonly Vector[], optional: readonly Vector[] = []): Sphere {
  const near = sphereAround(points);
  const all = sphereAround([...points, ...optional]);
  return (
    [all && near && all.radius > TOO_FAR * near.radius ? near : all, all].find((sphere) => sphere?.radius) ??
    UNIT
  );
}

/** `scene` and `own` are points in OpenGL's clip space: of all that is drawn, and of the node whose object space is shown. */
export function fitOf(chain: Chain, scene: readonly Vector[], own: readonly Vector[]): Fit {
  const { back, corners, volume, toGlClip, toOwnClip, mirrors } = chain;
  const eye = volume ? [multiply(toGlClip, [0, 0, 0, 1])] : [];
  // The planes of a parallel projection can both be far from everything.
  const [required, optional] = volume?.isParallel
    ? [[...scene, ...corners.slice(0, 4).map(([x, y]) => [x, y, eye[0][2], eye[0][3]])], corners]
    : [[...scene, ...eye, ...corners.slice(0, 4)], corners.slice(4)];
  const spheres = [OBJECT, WORLD, EYE, CLIP].map((space) => {
    const place = (clip: Vector): Vector => {
      const point = multiply(space === CLIP ? toOwnClip : (back[space] ?? IDENTITY), clip);
      // What lies beyond infinity is not drawn, and so does not count.
      return space === CLIP ? point.slice(0, 3) : divided(point.with(3, Math.max(point[3], 0)));
    };
    if (space === OBJECT && own.length) {
      const { centre, radius } = around([...own.map(place), [0, 0, 0]]);
      return { centre, radius: 1.25 * radius };
    }
    return around([...required.map(place), [0, 0, 0]], optional.map(place));
  });
  const headings = [OBJECT, WORLD, EYE].map((space) => {
    const fromEye = product(
      mirrors[space],
      back[space] ?? IDENTITY,
      inverse(back[EYE] ?? IDENTITY) ?? IDENTITY,
      mirrors[EYE],
    );
    return Math.atan2(-fromEye[2], fromEye[0]);
  });
  const depths = (scene.length ? scene : corners)
    .map((clip) => Math.abs(clip[3]))
    .filter((w) => w > 0 && w < Infinity);
  return { spheres, headings, depth: depths.sort((a, b) => a - b)[depths.length >> 1] ?? 1 };
}

/** Whether the scene has moved or grown so much that an old fit no longer shows it. */
export function isOutgrown(old: Fit, now: Fit): boolean {
  return old.spheres.some(({ centre, radius }, space) => {
    const other = now.spheres[space];
    const ratio = other.radius / radius;
    return ratio > 1.6 || ratio < 0.4 || length(subtract(other.centre, centre)) > 0.8 * radius;
  });
}
