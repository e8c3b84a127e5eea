import type { Analysis } from '../analysis';
import type { AnalyzedProgram, Uniform } from '../interface';
import { variables, type StageDeclarations } from '../prelude/declarations';
import { isMatrix } from '../types';
import type { Dialect } from './dialect';

const BOTH_STAGES = variables(
  'uniform mat4 viewMatrix',
  'uniform vec3 cameraPosition',
  'uniform bool isOrthographic',
);

const COLOR_OUTPUT = 'pc_fragColor';

const TO_SRGB =
  '(vec4 c) { return vec4(mix(12.92 * c.rgb, 1.055 * pow(max(c.rgb, 0.0), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c.rgb)), c.a); }';

/** The colour functions of a renderer with its default settings: linear colours in, and sRGB out. */
const FUNCTIONS: ReadonlyMap<string, string> = new Map(
  [
    `vec4 linearToOutputTexel${TO_SRGB}`,
    `vec4 sRGBTransferOETF${TO_SRGB}`,
    'vec4 sRGBTransferEOTF(vec4 c) { return vec4(mix(c.rgb / 12.92, pow(max(c.rgb + 0.055, 0.0) / 1.055, vec3(2.4)), step(0.04045, c.rgb)), c.a); }',
    'vec4 LinearTransferOETF(vec4 c) { return c; }',
    'float luminance(vec3 c) { return dot(c, vec3(0.2126, 0.7152, 0.0722)); }',
    // Tone mapping is off unless the shader defines TONE_MAPPING. It is then linear.
    'vec3 toneMapping(vec3 c) { return clamp(c, 0.0, 1.0); }',
  ].map((text) => [text.split(/[ (]/)[1], text]),
);

/** What a ShaderMaterial of three.js puts in front of the user's text. */
const DECLARATIONS: StageDeclarations = {
  vertex: new Map([
    ...BOTH_STAGES,
    ...variables(
      'uniform mat4 modelMatrix, modelViewMatrix, projectionMatrix, instanceMatrix',
      'uniform mat3 normalMatrix',
      'attribute vec3 position, normal, color',
      'attribute vec4 tangent',
      'attribute vec2 uv, uv1, uv2, uv3',
    ),
  ]),
  fragment: new Map([...BOTH_STAGES, ...variables(`out vec4 ${COLOR_OUTPUT}`), ...FUNCTIONS]),
};

/** three.js counts the scene's lights. Here each list has a fixed length, and the lights past the scene's are black. */
const LIST_LENGTH = 4;

const macros = (value: number, names: string): Record<string, number> =>
  Object.fromEntries(names.split(' ').map((name) => [name, value]));

const MACROS: Readonly<Record<string, number>> = {
  ...macros(LIST_LENGTH, 'NUM_DIR_LIGHTS NUM_POINT_LIGHTS NUM_SPOT_LIGHTS'),
  ...macros(1, 'HIGH_PRECISION HAS_NORMAL'),
  ...macros(
    0,
    'NUM_SUN_LIGHTS NUM_HEMI_LIGHTS NUM_RECT_AREA_LIGHTS NUM_DIR_LIGHT_SHADOWS NUM_POINT_LIGHT_SHADOWS NUM_SPOT_LIGHT_SHADOWS NUM_SPOT_LIGHT_MAPS NUM_CLIPPING_PLANES UNION_CLIPPING_PLANES',
  ),
};

/** Each member of three.js's lights, for the light `$`. They are in eye space, and a direction points at the light. */
const LIGHT_MEMBERS: ReadonlyMap<string, string> = new Map([
  ['color', '$.color / ($.falloff.z > 0 ? $.falloff.z : $.falloff.y > 0 ? $.falloff.y : $.falloff.x)'],
  ['position', '(view * $.position).xyz'],
  ['direction', 'normalize(mat3(view) * -$.direction)'],
  ['distance', '0'],
  ['decay', '$.falloff.z > 0 ? 2 : $.falloff.y > 0 ? 1 : 0'],
  ['coneCos', 'cos($.angle)'],
  ['penumbraCos', 'cos($.innerAngle)'],
]);

const PLANE_SIGNS: ReadonlyMap<string, string> = new Map([
  ['cameraNear', '+'],
  ['cameraFar', '-'],
]);

function uniformExpression(
  { name, type }: Uniform,
  { vertex, fragment }: AnalyzedProgram,
): string | undefined {
  // three.js gives these in one space, even to a shader that uses them in another.
  if (name === 'cameraPosition' && type.name === 'vec3') return 'eye';
  if (name === 'normalMatrix' && type.name === 'mat3') return name;
  // Materials pass the camera's planes under these names. The formulas hold for both kinds of projection.
  const sign = type.name === 'float' && PLANE_SIGNS.get(name);
  if (sign)
    return `(projection[3][2] ${sign} projection[3][3]) / (projection[2][2] ${sign} projection[2][3])`;
  // A shader that neither includes a chunk nor uses the host's counts has lights of its own.
  if (!/#\s*include\s*<|NUM_\w+_LIGHTS/.test(vertex.source + fragment.source)) return undefined;
  if (name === 'ambientLightColor')
    return Array.from({ length: LIST_LENGTH }, (_, i) => `lights[${i}].ambient`).join(' + ');
  const [, light, member] = /^((?:directional|point|spot)Lights\[\d+])\.(\w+)$/.exec(name) ?? [];
  return LIGHT_MEMBERS.get(member)?.replaceAll('$', light);
}

/** The names of chunks, which are known without loading them. */
const CHUNK_NAME: RegExp = /^(common|packing|bsdfs)$|_(vert|frag|pars_)/;

/** A few undeclared names are more likely a mistake than a sign of three.js, above all under `#version 300 es`. */
function recognizes(shader: Analysis, hasVertexShader: boolean): boolean {
  const { stage, isStrict, unknownNames, globals, missingChunks } = shader;
  if (missingChunks.some((name) => CHUNK_NAME.test(name))) return true;
  if (unknownNames.has(COLOR_OUTPUT) || unknownNames.has('linearToOutputTexel')) return true;
  const supplied = [...unknownNames].filter((name) => DECLARATIONS[stage].has(name) && !FUNCTIONS.has(name));
  if (!supplied.length) return false;
  if (stage === 'fragment') return !isStrict || !hasVertexShader;
  const hasOwnInputs = globals.some(
    ({ storage, type }) => storage === 'input' || (storage === 'uniform' && isMatrix(type)),
  );
  return supplied.length > 1
    ? !hasOwnInputs || supplied.some((name) => name.endsWith('Matrix'))
    : !hasOwnInputs && !isStrict;
}

export const three: Dialect = {
  label: 'three.js',
  recognizes,
  prelude: { declarations: DECLARATIONS, macros: MACROS, strictColorOutput: COLOR_OUTPUT, hasChunks: true },
  vocabulary: { uniformStems: [[{ bool: 'projection[3][3] == 1' }, 'isorthographic']] },
  uniformExpression,
  builtInNormalMatrix: 'normalMatrix',
};
