import { argumentUses, type ArgumentUse } from '../expression/argument-uses';
import { valueNames } from '../expression/edit';
import { radians, significant } from '../math/scalar';
import type { Slider } from '../project/types';

// What a new slider stands for, and the value and range that suit it.

/** Returns the value of an expression, or undefined if it is not a number yet. */
type NumberOf = (text: string | undefined) => number | undefined;

/** The planes of a view volume in pairs, by the builders' parameters, with the names that people give them. */
const PLANES: readonly (readonly [parameter: string, names: RegExp])[] = [
  ['l', /^(l|left)$/i],
  ['r', /^(r|right)$/i],
  ['b', /^(b|bottom)$/i],
  ['t', /^(t|top)$/i],
  ['n', /^(n|z?_?near(_?(z|plane|clip))?)$/i],
  ['f', /^(f|z?_?far(_?(z|plane|clip))?)$/i],
];
const VOLUMES: RegExp = /^(ortho|frustum|perspective|squish)/;
const SIGNED_PLANES: Readonly<Record<string, string | undefined>> = { z0: 'n', z1: 'f' };

const planeNamed = (name: string): number => PLANES.findIndex(([, names]) => names.test(name));
const opposite = (plane: number): number => plane ^ 1;

const ranged = (value: number, ...ends: [number, number]): Slider => ({
  value: significant(value, 6),
  min: significant(Math.min(...ends), 2),
  max: significant(Math.max(...ends), 2),
});

const negated = ({ value, min = 0, max = 1 }: Slider): Slider => ({
  value: -value,
  min: 0 - max,
  max: 0 - min,
});

/** `other` is the opposite plane, if it has a value. `distance` is from the eye to the origin. */
function depthSlider(isNear: boolean, other: number | undefined, distance: number): Slider {
  const gap = Math.abs(other ?? 0);
  const near = significant(Math.min(distance / 5, gap / 4 || Infinity), 1);
  const far = significant(Math.max(5 * distance, 4 * gap), 1);
  return isNear ? ranged(near, near / 10, 10 * near) : ranged(far, far / 10, 2 * far);
}

/** A side mirrors the opposite one, where that leaves the volume the right way round. */
function sideSlider(sign: number, other: number | undefined, half: number): Slider {
  const value = other === undefined ? sign * half : other * sign < 0 ? -other : other + 2 * sign * half;
  const reach = Math.abs(value - (other ?? 0));
  return other === undefined || other * sign < 0
    ? ranged(value, value / 10, 4 * value)
    : ranged(value, value - 0.9 * sign * reach, value + sign * reach);
}

function planeSlider(plane: number, other: number | undefined, distance: number, half: number): Slider {
  return plane < 4 ? sideSlider(plane % 2 ? 1 : -1, other, half) : depthSlider(plane === 4, other, distance);
}

const FIELD_OF_VIEW: Slider = { value: radians(45), min: radians(5), max: radians(150) };
const ASPECT: Slider = { value: 1.5, min: 0.25, max: 3 };

function sliderForArgument(
  name: string,
  { callee, parameter, args }: ArgumentUse,
  numberOf: NumberOf,
  distance: number,
): Slider | undefined {
  if (parameter === 'fovy') return FIELD_OF_VIEW;
  if (parameter === 'aspect') return ASPECT;
  if (callee === 'radians') return /fov/i.test(name) ? ranged(45, 5, 150) : ranged(30, -180, 180);
  if (callee === 'scale') return ranged(1, 0.1, 3);
  if (callee.startsWith('shear')) return ranged(0.5, -2, 2);
  if (callee === 'translate') return ranged(significant(distance / 10, 1), -distance / 2, distance / 2);
  if (!VOLUMES.test(callee)) return undefined;
  const plane = PLANES.findIndex(([own]) => own === (SIGNED_PLANES[parameter] ?? parameter));
  const otherName = { z0: 'z1', z1: 'z0' }[parameter] ?? PLANES[opposite(plane)][0];
  const near = callee === 'frustum' ? (numberOf(args.get('n')) ?? distance / 5) : distance;
  const isSigned = plane >= 4 && (callee === 'squish' || callee === 'orthoBox');
  // Either end of a box may be the near one.
  const meant = isSigned && planeNamed(name) >= 4 ? planeNamed(name) : plane;
  const half = significant(Math.abs(near) / 2, 1) || 1;
  const slider = planeSlider(meant, numberOf(args.get(otherName)), distance, half);
  return isSigned ? negated(slider) : slider;
}

/** A single letter names a plane only beside the opposite plane, since `r` or `t` alone could be anything. */
function sliderForName(
  name: string,
  texts: readonly string[],
  numberOf: NumberOf,
  distance: number,
): Slider | undefined {
  if (/^aspect/i.test(name)) return ASPECT;
  const plane = planeNamed(name);
  if (plane < 0) return undefined;
  const otherName = texts.flatMap(valueNames).find((other) => planeNamed(other) === opposite(plane));
  if (!otherName && name.length === 1) return undefined;
  const other = numberOf(otherName);
  const slider = planeSlider(plane, other, distance, 1);
  return plane >= 4 && (other ?? 0) < 0 ? negated(slider) : slider;
}

/** Returns the slider that suits a name's part in some expressions, or undefined if that part is not known. */
export function sliderForRole(
  name: string,
  texts: readonly string[],
  isAngle: boolean,
  numberOf: NumberOf,
  distance: number,
): Slider | undefined {
  // In `ortho(-w, w, …)`, the use without the sign tells more.
  const uses = texts
    .flatMap((text) => argumentUses(text, name))
    .sort((a, b) => Number(a.isNegated) - Number(b.isNegated));
  for (const use of uses) {
    const slider = sliderForArgument(name, use, numberOf, distance);
    if (slider) return use.isNegated && VOLUMES.test(use.callee) ? negated(slider) : slider;
  }
  if (isAngle) return /fov/i.test(name) ? FIELD_OF_VIEW : { value: radians(30) };
  return sliderForName(name, texts, numberOf, distance);
}
