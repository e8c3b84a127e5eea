import { significant } from '../math/scalar';
import { entry } from '../project/dictionary';
import type { Slider } from '../project/types';
import { wordsOf } from '../scene/guess/words';
import { spelledOut } from './variables';

// Where the slider of a name with no value starts. That depends on its role: the parameter that it is passed to.

/**
 * The roles of each call's parameters. Those after `|` are optional, so `...` does not stand for them. A role with a
 * number starts at that many of the sketch's lengths.
 */
const PARAMETERS: Readonly<Record<string, string>> = {
  translate: 'x y | z',
  scale: 'factor | factor factor',
  rotate: 'angle | axis axis axis',
  ...Object.fromEntries(
    'rotateX rotateY rotateZ shearX shearY sin cos tan degrees'.split(' ').map((name) => [name, 'angle']),
  ),
  radians: 'degrees',
  box: 'size | size size',
  sphere: 'radius',
  cylinder: 'radius size',
  cone: 'radius size',
  torus: 'radius tube',
  plane: 'size size',
  ellipsoid: 'radius radius radius',
  rect: 'x y size size',
  ellipse: 'x y size size',
  square: 'x y size',
  circle: 'x y size',
  arc: 'x y size size angle stop',
  point: 'x y',
  vertex: 'x y | z',
  vector: '| x y z',
  line: 'x y x y',
  triangle: 'x y x y x y',
  quad: 'x y x y x y x y',
  strokeWeight: 'weight',
  textSize: 'tube',
  lerp: '| x x share',
  size: '| canvas canvas',
  createCanvas: '| canvas canvas',
  ...Object.fromEntries(
    'fill stroke color background'.split(' ').map((name) => [name, '| channel channel channel channel']),
  ),
  camera: '| x:2 y:-1.5 z:5 x:0 y:0 z:0 zero one zero',
  perspective: '| fovy one near:0.1 far:100',
  ortho: '| x:-3 x:3 y:-3 y:3 near:-100 far:100',
  frustum: '| x:-0.3 x:0.3 y:-0.3 y:0.3 near:0.5 far:100',
  // In both hosts' order, these are a small shear and a move.
  applyMatrix: '| one share share one share share',
};

export const rolesOf = (name: string): string[] => entry(PARAMETERS, name)?.match(/[^ |]+/g) ?? [];
export const requiredRolesOf = (name: string): string[] =>
  entry(PARAMETERS, name)?.split('|')[0].match(/\S+/g) ?? [];

/** The roles that words in a name suggest. The first row that fits decides. */
const NAME_ROLES: readonly (readonly [RegExp, string])[] = [
  [
    /^(angles?|theta|phi|psi|alpha|beta|gamma|omega|rot|rotation|orientation|yaw|pitch|roll|heading|angulo)$/,
    'angle',
  ],
  [/^(scale|scaling|zoom|factor|ratio|escala|s[xyz])$/, 'factor'],
  [/^(n|num|count|cols|rows|sides|steps|total|depth|levels?|detail)$/, 'count'],
  [/^(speed|rate|velocity|dt)$/, 'speed'],
  [/^(radius|r)$/, 'radius'],
  [/^(size|w|h|width|height|side|len|length|diameter)$/, 'size'],
  [/^.?y$/, 'y'],
  [/^.?z$/, 'z'],
];

const FIXED: Readonly<Record<string, Required<Omit<Slider, 'isAngle'>>>> = {
  factor: { value: 1.5, min: 0.1, max: 4 },
  count: { value: 5, min: 1, max: 20 },
  channel: { value: 90, min: 0, max: 255 },
  weight: { value: 3, min: 0, max: 20 },
  canvas: { value: 500, min: 1, max: 2000 },
  share: { value: 0.3, min: -1, max: 1 },
  speed: { value: 0.02, min: -0.1, max: 0.1 },
  axis: { value: 1, min: -1, max: 1 },
  switch: { value: 1, min: 0, max: 1 },
  one: { value: 1, min: -2, max: 2 },
  zero: { value: 0, min: -1, max: 1 },
};
const DEGREES: Readonly<Record<string, number>> = { angle: 30, degrees: 30, stop: 240, fovy: 60 };
const SIZES: Readonly<Record<string, number>> = { size: 1, radius: 0.6, tube: 0.2 };
/** Successive names of one role differ, so that the corners of a triangle do not meet. */
const PLACES: Readonly<Record<string, readonly number[]>> = {
  x: [1.2, 2.6, 1.8, 0.4, 2.2],
  y: [0.8, 0.5, 2, 1.7, 1.2],
  z: [0.5, -0.6, 0.9],
};

export interface Use {
  /** Undefined where the name is not an argument of a known call. */
  role: string | undefined;
  /** True where it is multiplied or divided, so that the role is that of the whole product. */
  isFactor?: boolean;
}

export function roleFor(name: string, { role, isFactor }: Use): string {
  const words = wordsOf(spelledOut(name).replace(/\W/g, '_')).map((word) => word.replace(/\d+$/, ''));
  const suggested = NAME_ROLES.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
  const fits = isFactor && suggested !== undefined && /^(factor|count|speed)$/.test(suggested);
  return (fits ? suggested : role) ?? suggested ?? 'x';
}

/** `earlier` counts the names that had this role before. `unit` is a length that suits the sketch. */
export function startingSlider(
  role: string,
  earlier: number,
  unit: number,
  usesDegrees: boolean,
): Required<Omit<Slider, 'isAngle'>> {
  const [kind, given] = role.split(':');
  const fixed = entry(FIXED, kind);
  if (fixed) return kind === 'channel' ? { ...fixed, value: (fixed.value + 110 * earlier) % 256 } : fixed;
  const angle = entry(DEGREES, kind);
  if (angle) {
    const half = usesDegrees || kind === 'degrees' ? 180 : Math.PI;
    const reach = kind === 'stop' ? 2 * half : half;
    return { value: ((angle + 15 * (earlier % 3)) / 180) * half, min: -reach, max: reach };
  }
  const size = entry(SIZES, kind);
  if (size) return { value: significant(size * unit, 2), min: unit / 100, max: 4 * unit };
  const places = entry(PLACES, kind) ?? PLACES.x;
  const value = significant(unit * (given ? Number(given) : places[earlier % places.length]), 2);
  const reach = Math.max(4 * unit, 2 * Math.abs(value));
  return { value, min: -reach, max: reach };
}
