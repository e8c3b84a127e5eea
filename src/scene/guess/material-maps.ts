import type { Uniform } from '../../glsl/interface';
import type { MaterialMap } from '../../project/types';
import { asColor, floatType, normalizedName, type InferenceContext } from './inference-context';

export const NORMAL_MAP_NAME: RegExp = /normal(?!depth)|^u?(n|norm)(map|tex)/;

/** The maps besides the base colour, by a sampler's name. The first pattern that matches decides. */
const MAPS: readonly (readonly [RegExp, MaterialMap])[] = [
  [NORMAL_MAP_NAME, 'normalMap'],
  [/metal.*rough|rough.*metal/, 'metallicRoughnessMap'],
  [/metal/, 'metallicMap'],
  [/rough/, 'roughnessMap'],
  [/occlusion|^u?ao(map|tex|$)/, 'occlusionMap'],
  [/emissi/, 'emissionMap'],
  [/shininess|(?<!specular)gloss/, 'shininessMap'],
  [/specular(?!env)|spec(map|tex)/, 'specularMap'],
  [/opacity|alpha(map|tex)/, 'opacityMap'],
];

export const mapNamed = ({ name, type }: Uniform): MaterialMap | undefined =>
  type.name === 'sampler2D' ? MAPS.find(([pattern]) => pattern.test(normalizedName(name)))?.[1] : undefined;

const FACTORS: readonly (readonly [RegExp, string])[] = [
  [/metal(lic|ness)$/, 'metallic'],
  [/roughness$/, 'roughness'],
  [/opacity$/, 'opacity'],
  [/normalscale$/, 'normalScale'],
  [/occlusionstrength$/, 'occlusionStrength'],
];

/** Returns the expression for a factor of a map. In a shader with no maps, a bare `roughness` is left to its slider. */
export function guessFactor({ uniforms }: InferenceContext, uniform: Uniform): string | undefined {
  const [type, whole] = [floatType(uniform), normalizedName(uniform.name)];
  const name = whole.replace(/factor$/, '');
  const maps = uniforms.flatMap((other) => mapNamed(other) ?? []);
  const isFactor = name !== whole;
  if (!type || uniform.length !== undefined || !(isFactor || maps.length)) return undefined;
  if (type.rows === 1) {
    const factor = FACTORS.find(([pattern]) => pattern.test(name));
    return factor && `material.${factor[1]}`;
  }
  if (/emissi(on|ve)(colou?r)?$/.test(name) && (isFactor || maps.includes('emissionMap')))
    return asColor('material.emissionFactor', type);
  // glTF's factors are in linear light.
  const linear = 'pow(material.diffuse, vec3(2.2))';
  if (!isFactor || !name.endsWith('basecolor')) return undefined;
  return type.rows === 4 ? `vec4(${linear}, material.opacity)` : asColor(linear, type);
}
