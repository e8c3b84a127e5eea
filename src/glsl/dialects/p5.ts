import { matchesTokens, type Analysis } from '../analysis';
import type { AnalyzedProgram, Uniform } from '../interface';
import type { Dialect } from './dialect';
import { forEachElement } from './elements';
import { declares, hasDesktopVersion } from './recognition';

/** Matches code that flips v, such as `1.0 - uv.y`. */
const FLIPS_V: RegExp = /1(\.0*)? - \w+ \. [yt]\b|\b(\w+) = 1(\.0*)? - \2 ;|= 1(\.0*)? - vTexCoord ;/;

/** Declarations that no other host's shaders have. */
const OWN_NAMES: RegExp =
  /^uniform u((Directional|PointLight|SpotLight)(Diffuse|Specular)Colors|AmbientLightCount|(Ambient|Specular|Emissive)MatColor)$/;

const hasSignature = (shader: Analysis): boolean =>
  declares(shader, OWN_NAMES) ||
  (declares(shader, /^uniform tex0$/) && declares(shader, /^input vTexCoord$/) && !hasDesktopVersion(shader));

/** p5 has a list for each kind of light, and gives positions and directions in world space. `#` stands for the index. */
const LIGHT_ARRAYS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'vec3 uLightingDirection': 'directionalLights[#].direction',
    'vec3 uDirectionalDiffuseColors': 'directionalLights[#].color',
    'vec3 uDirectionalSpecularColors': 'directionalLights[#].specular',
    'vec3 uPointLightLocation': 'pointLights[#].point',
    'vec3 uPointLightDiffuseColors': 'pointLights[#].color',
    'vec3 uPointLightSpecularColors': 'pointLights[#].specular',
    'vec3 uSpotLightLocation': 'spotLights[#].point',
    'vec3 uSpotLightDirection': 'spotLights[#].direction',
    'vec3 uSpotLightDiffuseColors': 'spotLights[#].color',
    'vec3 uSpotLightSpecularColors': 'spotLights[#].specular',
    'float uSpotLightAngle': 'cos(spotLights[#].angle)',
    'float uSpotLightConc': 'spotLights[#].exponent',
  }),
);

/** p5 has one falloff for all of its lights. */
const FALLOFF = '(pointLightCount > 0 ? pointLights[0].falloff : spotLights[0].falloff)';

const UNIFORMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'int uDirectionalLightCount': 'directionalLightCount',
    'int uPointLightCount': 'pointLightCount',
    'int uSpotLightCount': 'spotLightCount',
    'int uAmbientLightCount': '1',
    'float uConstantAttenuation': `${FALLOFF}.x`,
    'float uLinearAttenuation': `${FALLOFF}.y`,
    'float uQuadraticAttenuation': `${FALLOFF}.z`,
    'bool uUseLighting': 'true',
    'bool uUseImageLight': 'false',
    'bool uUseVertexColor': 'false',
    'bool uHasSetAmbient': 'true',
    'bool uSpecular': 'true',
    'bool uEmissive': 'true',
    'vec4 uAmbientMatColor': 'vec4(material.ambient, 1)',
    'vec4 uSpecularMatColor': 'vec4(material.specular, 1)',
    'vec4 uEmissiveMatColor': 'vec4(material.emission, 1)',
    'mat3 uNormalMatrix': 'normalMatrix',
    'float uMetallic': '0',
    'vec4 uTint': 'vec4(255)',
  }),
);

/**
 * Other WebGL code also has an `aPosition`, and gives names such as `uLightingDirection` and `uTint` other meanings.
 * So p5's values go only to a shader that shows some sign of expecting them.
 */
function uniformExpression(
  uniform: Uniform,
  { vertex, fragment, uniforms }: AnalyzedProgram,
): string | undefined {
  const declared = `${uniform.type.name} ${uniform.name}`;
  const isP5Style = ({ type, name, length }: Uniform): boolean =>
    name === 'uMaterialColor' ||
    (length !== undefined && (name === 'uAmbientColor' || LIGHT_ARRAYS.has(`${type.name} ${name}`)));
  const isExpected =
    uniforms.some(isP5Style) ||
    [vertex, fragment].some(
      (shader) => hasSignature(shader) || (uniform.name === 'uTint' && matchesTokens(shader, /\b255/)),
    );
  if (!isExpected) return undefined;
  // p5 1 lists the ambient lights, and p5 2 adds them up.
  if (declared === 'vec3 uAmbientColor')
    return forEachElement(uniform, (i) => (i ? 'vec3(0)' : 'ambientLight'));
  const element = LIGHT_ARRAYS.get(declared);
  if (element) return forEachElement(uniform, (i = 0) => element.replace('#', String(i)));
  return uniform.length === undefined ? UNIFORMS.get(declared) : undefined;
}

export const p5: Dialect = {
  label: 'p5.js',
  recognizes: (shader) =>
    declares(shader, /^(input (aPosition|vTexCoord)|uniform (tex0|texelSize|canvasSize|uMaterialColor))$/),
  hasSignature,
  vocabulary: {
    uniforms: {
      'mat3 uModelNormalMatrix': 'transpose(inverse(mat3(model)))',
      'mat3 uCameraNormalMatrix': 'transpose(inverse(mat3(view)))',
      'mat3 uCameraRotation': 'transpose(inverse(mat3(view)))',
    },
    texelSizeUniform: 'texelSize',
  },
  uniformExpression,
  lightSpace: 'eye',
  drawsTopFirst: true,
  // p5's filters get v = 0 at the top. Its other shaders flip v themselves.
  flipsDefaultUv: (fragment) =>
    fragment.globals.some(({ name }) => name === 'tex0') && !matchesTokens(fragment, FLIPS_V),
  completions: [
    'uniform mat4 uModelMatrix, uViewMatrix, uModelViewMatrix, uProjectionMatrix, uModelViewProjectionMatrix',
    'uniform mat3 uNormalMatrix',
    'uniform vec4 uMaterialColor, uTint, uViewport',
    'uniform int uDirectionalLightCount, uPointLightCount, uSpotLightCount',
    'uniform vec2 texelSize, canvasSize',
    'uniform sampler2D tex0',
    'attribute vec4 aVertexColor',
  ],
};
