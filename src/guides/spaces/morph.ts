import { scaling, translation } from '../../math/affine';
import type { Sphere } from '../../math/bounds';
import { partway } from '../../math/interpolation';
import { IDENTITY, inverse, mapPoint, multiply, product, type Matrix } from '../../math/matrix';
import { mix, scaled, type Vector } from '../../math/vector';
import type { SpaceMatrices } from './chain';
import type { Fit } from './fit';
import { CLIP, EYE, NDC, OBJECT, SCREEN, WORLD } from './space-indexes';

/**
 * Takes a position `p` in OpenGL's clip space to the homogeneous point `toShown * p + offset` of the shown space,
 * in which what matters fills the unit sphere. Being linear in `p`, it keeps triangles flat all the way.
 */
export interface Morph {
  toShown: Matrix;
  offset: Vector;
}

const NO_OFFSET: Vector = [0, 0, 0, 0];
/** The depth at which the screen's range of 0..1 is drawn, where the screen's height is 2. */
const SCREEN_DEPTH = 0.3;

function toUnitSphere({ centre, radius }: Sphere): Matrix {
  return multiply(scaling([1, 1, 1].map((x) => x / radius)), translation(scaled(centre, -1)));
}

/** Returns the matrix from a space's own coordinates to the shown ones. For the screen, it starts from OpenGL's NDC. */
export function spaceToShown({ mirrors, toOwnClip, aspect }: SpaceMatrices, fit: Fit, space: number): Matrix {
  if (space <= CLIP) return multiply(mirrors[space], toUnitSphere(fit.spheres[space]));
  if (space === NDC)
    return multiply(mirrors[NDC], toUnitSphere({ centre: mapPoint(toOwnClip, [0, 0, 0]), radius: 1.9 }));
  const sides = [aspect, 1, SCREEN_DEPTH / 2];
  return multiply(
    mirrors[SCREEN],
    scaling(scaled(sides, 0.7 / Math.max(aspect / Math.max(fit.aspect, 1), Math.min(fit.aspect, 1)))),
  );
}

/** Returns the morph that is `t` of the way through `model` or `view`, moving the scene as a rigid body. */
function rigidMorph(chain: SpaceMatrices, fit: Fit, from: number, t: number): Morph {
  const whole = from === OBJECT ? chain.model : chain.view;
  const partial = partway(whole, t);
  const [start, end] = [fit.spheres[from], fit.spheres[from + 1]];
  const radius = start.radius * (end.radius / start.radius) ** t;
  // The centre moves as far as the radius has grown, or a small object would leave the picture before it zooms out.
  const share =
    Math.abs(end.radius / start.radius - 1) > 1e-6
      ? (radius - start.radius) / (end.radius - start.radius)
      : t;
  const centre = mapPoint(
    partial,
    mix(start.centre, mapPoint(inverse(whole) ?? IDENTITY, end.centre), share),
  );
  return {
    toShown: product(
      chain.mirrors[from],
      toUnitSphere({ centre, radius }),
      partial,
      chain.back[from] ?? IDENTITY,
    ),
    offset: NO_OFFSET,
  };
}

function morphOfSpace(chain: SpaceMatrices, fit: Fit, space: number): Morph {
  const place = spaceToShown(chain, fit, space);
  if (space <= EYE) return { toShown: multiply(place, chain.back[space] ?? IDENTITY), offset: NO_OFFSET };
  // Clip space is drawn as x, y and z, with w left out.
  const withoutW = IDENTITY.with(15, 0);
  if (space === CLIP) return { toShown: product(place, withoutW, chain.toOwnClip), offset: place.slice(12) };
  return {
    toShown: scaled(multiply(place, space === NDC ? chain.toOwnClip : IDENTITY), 1 / fit.depth),
    offset: NO_OFFSET,
  };
}

/**
 * Returns the morph at a position of the slider, from 0 for object space to 5 for the screen. It must not be before
 * `chain.earliest`.
 */
export function morphAt(chain: SpaceMatrices, fit: Fit, position: number): Morph {
  const from = Math.floor(position);
  const t = position - from;
  if (t > 0 && from <= WORLD) return rigidMorph(chain, fit, from, t);
  const [a, b] = [morphOfSpace(chain, fit, from), morphOfSpace(chain, fit, Math.min(from + 1, SCREEN))];
  return { toShown: mix(a.toShown, b.toShown, t), offset: mix(a.offset, b.offset, t) };
}
