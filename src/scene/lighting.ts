import { boolean, scalar, vector, type Refusal, type Value } from '../expression/value';
import { translation } from '../math/affine';
import { columnOf, multiply, type Matrix } from '../math/matrix';
import { add, length, normalize, scaled, type Vector } from '../math/vector';
import { DEFAULT_LIGHT, DEFAULT_MATERIAL } from '../project/defaults';
import type { Light, LightType, MaterialFactors, Surface } from '../project/types';
import type { Instance } from './instances';

/** A light in the world, with its defaults filled in. */
export interface PlacedLight extends Required<Light> {
  at: Vector;
  /** The direction of its rays, as a unit vector. For a point light, it points toward the world's origin. */
  direction: Vector;
}

/** The position of the light that a scene with no lights gets: above and behind the default camera. */
export const DEFAULT_LIGHT_PLACE: Vector = [2, 4, 5];

/** How far away a directional light is for a shader that wants a point. */
const DIRECTIONAL_LIGHT_DISTANCE = 1e4;
const BLACK = [0, 0, 0];
/** Fractions of the diffuse colour, used when a light or a material has no ambient colour. */
const AMBIENT_SHARES = { light: 0.3, material: 0.4 };

export function withLightDefaults(light: Light): Required<Light> {
  const { color } = { ...DEFAULT_LIGHT, ...light };
  return { ...DEFAULT_LIGHT, ambient: scaled(color, AMBIENT_SHARES.light), specular: color, ...light };
}

/** Returns the lights that are switched on. A scene with no light nodes has the default light. */
export function lightsOn(lights: readonly Instance[]): Required<Light>[] {
  return lights.length
    ? lights.flatMap(({ hidden, node }) => (hidden ? [] : withLightDefaults(node.light ?? {})))
    : [withLightDefaults({})];
}

/** A light shines from its node's origin along its −z. */
export function placeLight(light: Light, frame: Matrix): PlacedLight {
  const at = columnOf(frame, 3);
  const full = withLightDefaults(light);
  return {
    ...full,
    at,
    direction: normalize(scaled(full.type === 'point' ? at : columnOf(frame, 2), -1)) ?? [0, 0, -1],
  };
}

/** A camera that shows more than this many units from the middle to the top of its picture works in pixels. */
const MIN_PIXEL_HALF_HEIGHT = 25;

/**
 * Returns the model matrix of the default light, which is fixed in the world. With a camera that works in pixels, the
 * usual position would be in a corner, so there the light is put above and in front of the picture, at a distance that
 * suits that scale.
 */
export function defaultLightFrame(view: Matrix | Refusal, projection: Matrix | Refusal): Matrix {
  const plain = translation(DEFAULT_LIGHT_PLACE);
  if (typeof view === 'string' || typeof projection === 'string' || projection[5] >= 0) return plain;
  const toClip = multiply(projection, view);
  const halfHeight = toClip[15] / -toClip[5];
  if (!(halfHeight > MIN_PIXEL_HALF_HEIGHT && halfHeight < Infinity) || !toClip[0]) return plain;
  const [x, y, z] = scaled(DEFAULT_LIGHT_PLACE, halfHeight / 2);
  return translation([x - toClip[12] / toClip[0], -y - toClip[13] / toClip[5], z]);
}

/**
 * Returns a black light, for the unused elements of a shader's array. It keeps a position, so that lighting sums do not
 * become NaN.
 */
export function darkened(light: PlacedLight): PlacedLight {
  return { ...light, color: BLACK, ambient: BLACK, specular: BLACK };
}

const pointOf = ({ type, at, direction }: PlacedLight): Vector =>
  type === 'directional'
    ? add(at, scaled(direction, -DIRECTIONAL_LIGHT_DISTANCE * Math.max(1, length(at))))
    : at;
/** A light that is not a spot has a cone that covers every direction. */
const coneOf = ({ type, angle }: PlacedLight): number => (type === 'spot' ? angle : Math.PI);

export const LIGHT_FIELDS: ReadonlyMap<string, (light: PlacedLight) => Value> = new Map(
  Object.entries<(light: PlacedLight) => Value>({
    position: (light) =>
      vector(light.type === 'directional' ? [...scaled(light.direction, -1), 0] : [...light.at, 1]),
    point: (light) => vector(pointOf(light)),
    isPoint: ({ type }) => boolean(type === 'point'),
    direction: ({ direction }) => vector(direction),
    color: ({ color }) => vector(color),
    ambient: ({ ambient }) => vector(ambient),
    specular: ({ specular }) => vector(specular),
    falloff: ({ type, falloff }) => vector(type === 'directional' ? DEFAULT_LIGHT.falloff : falloff),
    angle: (light) => scalar(coneOf(light)),
    // Always less than the outer angle, since shaders divide by the difference of the two cosines.
    innerAngle: (light) => scalar(coneOf(light) * (1 - Math.max(light.softness, 0.01))),
    exponent: ({ type, exponent }) => scalar(type === 'spot' ? exponent : 0),
  }),
);

/** The lists of lights that expressions can index, with the type of light in each. */
export const LIGHT_LISTS: ReadonlyMap<string, LightType | undefined> = new Map([
  ['lights', undefined],
  ['pointLights', 'point'],
  ['directionalLights', 'directional'],
  ['spotLights', 'spot'],
]);

/**
 * Returns one side of a node's material, with inherited fields and defaults filled in. The back takes the front's value
 * for any field that it omits.
 */
export function surfaceOf(instance: Instance | undefined, side: 'front' | 'back'): Required<Surface> {
  const given = { ...instance?.material, ...(side === 'back' && instance?.material?.back) };
  const { diffuse, specular, emission, shininess } = { ...DEFAULT_MATERIAL, ...given };
  return {
    ambient: given.ambient ?? scaled(diffuse, AMBIENT_SHARES.material),
    diffuse,
    specular,
    emission,
    shininess,
  };
}

export function surfaceField(
  surface: Required<Surface>,
  field: string,
  factors: () => Required<MaterialFactors>,
): Value | Refusal {
  const fields = Object.hasOwn(surface, field) ? surface : { ...surface, ...factors() };
  if (!Object.hasOwn(fields, field))
    return `A material has ${Object.keys(fields).join(', ')}, and no “${field}”.`;
  const value = fields[field as keyof Surface];
  return typeof value === 'number' ? scalar(value) : vector(value);
}
