import { mentionsBuiltIn, type Analysis } from '../../glsl/analysis';
import type { Dialect } from '../../glsl/dialects/dialect';
import { interfaceOf } from '../../glsl/interface';
import { isMatrix, typeName, type NumericType } from '../../glsl/types';
import { varyingsOf, type Varying } from '../../glsl/varyings';
import { canBeFed, sourceNamed } from './attributes';
import { normalizedName } from './inference-context';
import { isEyePosition } from './inputs';
import { KNOWN_VARYINGS, TEXEL_SIZE_UNIFORMS } from './vocabulary';

// Chooses the value that the default vertex shader writes to a varying, by its name. The values use the names
// that default-shaders.ts declares.

type Space = 'object' | 'world' | 'eye';

const POINTS: Readonly<Record<Space, string>> = {
  object: 'aPosition',
  world: 'model * aPosition',
  eye: 'view * model * aPosition',
};

const TO_LIGHT = 'lightWorldPosition - (model * aPosition).xyz';
const TO_EYE = 'cameraPosition - (model * aPosition).xyz';
const WORLD_NORMAL = 'normalize(worldInverseTranspose * aNormal.xyz)';

/** Directions in world space, by the names that they usually have. The first that matches decides. */
const DIRECTIONS: readonly (readonly [RegExp, string])[] = [
  [/half|^v?h$/, `normalize(${TO_LIGHT}) + normalize(${TO_EYE})`],
  [/light(dir|vec|ray)|tolight|^[vf]?l$|^v?light$/, TO_LIGHT],
  [/(view|eye|camera|cam)(dir|vec)|to(view|eye|camera)|^[vf]?[ev]$|^vviewposition$|^v?(view|eye)$/, TO_EYE],
  [/reflect|^r$/, `reflect(-normalize(${TO_EYE}), ${WORLD_NORMAL})`],
];

/** What a fragment shader as a whole suggests about its varyings. */
export interface VaryingConventions {
  /** The space of a varying whose name suggests none. */
  space: Space;
  readsCube: boolean;
  isFilter: boolean;
  /** The shader expects v = 0 at the top. */
  flipsUv: boolean;
}

/**
 * Whether a shader is an image filter. It reads neighbouring texels, so it is for a whole picture and not for
 * a mesh.
 */
export const isFilter = ({ globals }: Analysis): boolean =>
  globals.some(({ name }) => TEXEL_SIZE_UNIFORMS.includes(name));

/** Whether the fragment shader's only inputs are its position on the screen and its texture coordinates. */
export function readsOnlyScreen(fragment: Analysis): boolean {
  return varyingsOf(fragment).every(
    ({ name, field, type, used }) =>
      !used ||
      typeName(type) === 'vec2' ||
      (isFilter(fragment) && sourceNamed(field ?? name) === 'color') ||
      (sourceNamed(field ?? name) === 'uv' && typeName(type) !== 'vec3'),
  );
}

/** Whether a fragment shader can tell one pixel from another. */
export const readsItsPlace = (fragment: Analysis): boolean =>
  mentionsBuiltIn(fragment, 'gl_FragCoord') || varyingsOf(fragment).some(({ used }) => used);

export function varyingConventionsOf(
  fragment: Analysis,
  dialect: Dialect,
  varyings: readonly Varying[],
): VaryingConventions {
  return {
    space: usualSpace(fragment, dialect, varyings),
    readsCube: fragment.globals.some(({ type }) => typeName(type) === 'samplerCube'),
    isFilter: isFilter(fragment),
    flipsUv: dialect.flipsDefaultUv?.(fragment) ?? false,
  };
}

/** Returns the space that a shader seems to work in. One that is given the eye's position works in world space. */
function usualSpace(fragment: Analysis, dialect: Dialect, varyings: readonly Varying[]): Space {
  const { uniforms } = interfaceOf(fragment, fragment);
  const names = [...uniforms, ...varyings].map(({ name }) => normalizedName(name));
  if (uniforms.some(isEyePosition) || names.some((name) => /world|fragpos/.test(name))) return 'world';
  const isLit = names.some(
    (name) => /light|^ec|eye/.test(name) || DIRECTIONS.some(([pattern]) => pattern.test(name)),
  );
  return isLit ? 'eye' : (dialect.varyingSpace ?? 'object');
}

/** Returns GLSL for the value that a varying's name suggests, and its number of components. */
function meaningOf(name: string, type: NumericType, conventions: VaryingConventions): [string, number] {
  const words = normalizedName(name);
  const space = /world/.test(words)
    ? 'world'
    : /^v?ec|eye|viewspace|camera|^vertnormal/.test(words)
      ? 'eye'
      : /model|object|local|^mc/.test(words)
        ? 'object'
        : conventions.space;
  const inSpace = (direction: string): [string, number] => [
    space === 'eye' ? `mat3(view) * (${direction})` : direction,
    3,
  ];
  const source = sourceNamed(name);
  const known = KNOWN_VARYINGS.get(name);
  if (known) return known;
  if (source === 'uv' && type.rows === 3 && conventions.readsCube) return ['aPosition', 4];
  if (source === 'uv' && conventions.flipsUv) return ['vec2(aTexCoord.x, 1.0 - aTexCoord.y)', 2];
  if (source === 'uv' || (type.rows === 2 && source !== 'position')) return ['aTexCoord', 4];
  if (source === 'color' || /colou?r/.test(words)) return [conventions.isFilter ? 'vec4(1.0)' : 'aColor', 4];
  if (type.rows === 1) {
    if (/intens|diffuse|light|bright|ndotl/.test(words))
      return [`max(dot(${WORLD_NORMAL}, normalize(${TO_LIGHT})), 0.0)`, 1];
    return /depth|dist|fog/.test(words)
      ? [`-(${POINTS.eye}).z`, 1]
      : /alpha|opacity|visible/.test(words)
        ? ['1.0', 1]
        : ['aColor', 4];
  }
  const direction = DIRECTIONS.find(([pattern]) => pattern.test(words))?.[1];
  if (direction) return inSpace(direction);
  if (/light(pos|loc)/.test(words))
    return [space === 'eye' ? 'view * vec4(lightWorldPosition, 1.0)' : 'vec4(lightWorldPosition, 1.0)', 4];
  if (/viewpos/.test(words)) return ['vec4(cameraPosition, 1.0)', 4];
  if (/norm|^[vf]?n$/.test(words)) return space === 'object' ? ['aNormal', 4] : inSpace(WORLD_NORMAL);
  if (source === 'tangent' || source === 'bitangent')
    return inSpace(`mat3(model) * ${source === 'tangent' ? 'aTangent' : 'aBitangent'}.xyz`);
  return source === 'position' || /pos|vertex|^v?p$/.test(words)
    ? [type.rows === 2 ? 'aPosition' : POINTS[space], 4]
    : ['aColor', 4];
}

/** Returns GLSL for a varying's value, or for each element's value if it is an array. */
export function valueFor(
  { name, field, type: whole }: Varying,
  conventions: VaryingConventions,
): string | undefined {
  const type = whole.kind === 'array' ? whole.element : whole;
  if (type.kind !== 'numeric') return undefined;
  if (type.name === 'mat3' && /tbn/i.test(name))
    return 'mat3(model) * mat3(aTangent.xyz, aBitangent.xyz, aNormal.xyz)';
  if (!canBeFed({ type })) return `${typeName(type)}(${isMatrix(type) ? 1 : 0})`;
  const [value, size] = meaningOf(field ?? name, type, conventions);
  if (size === type.rows) return value;
  return size < type.rows
    ? `vec4(${value}, ${size === 3 ? '0.0' : '0.0, 1.0'})`
    : `${/^\w+$/.test(value) ? value : `(${value})`}.${'xyz'.slice(0, type.rows)}`;
}
