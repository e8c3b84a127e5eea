import { variables, type StageDeclarations } from './declarations';
import { oldLookups } from './old-lookups';

// What other versions of GLSL have and GLSL ES 3.00 lacks, written in terms of what it has.

const forEachSize = (declaration: string): string =>
  ['float', 'vec2', 'vec3', 'vec4'].map((type) => declaration.replaceAll('T', type)).join('\n');

/** A one-dimensional texture is read as the middle row of a two-dimensional one. */
const ROW = 'vec2(x, 0.5)';

/** The limits that GLSL ES 3.00 has no name for. A plain number is the least that desktop GLSL allows. */
const LIMITS: Readonly<Record<string, string | number>> = {
  VertexUniformComponents: '4 * gl_MaxVertexUniformVectors',
  FragmentUniformComponents: '4 * gl_MaxFragmentUniformVectors',
  VertexOutputComponents: 64,
  FragmentInputComponents: 128,
  VaryingComponents: 64,
  VaryingFloats: 64,
  VaryingVectors: 'gl_MaxFragmentInputVectors',
  ClipDistances: 8,
  GeometryInputComponents: 64,
  GeometryOutputComponents: 128,
  GeometryOutputVertices: 256,
  GeometryTextureImageUnits: 16,
  GeometryTotalOutputComponents: 1024,
  GeometryUniformComponents: 1024,
  GeometryVaryingComponents: 64,
};

const COMMON: readonly [string, string][] = [
  ...Object.entries(LIMITS).map(([what, value]): [string, string] => [
    `gl_Max${what}`,
    `const int gl_Max${what} = ${value};`,
  ]),
  [
    'sampler1D',
    `vec4 texture(sampler2D s, float x) { return texture(s, ${ROW}); }
    vec4 textureLod(sampler2D s, float x, float level) { return textureLod(s, ${ROW}, level); }
    vec4 texelFetch(sampler2D s, int x, int level) { return texelFetch(s, ivec2(x, 0), level); }`,
  ],
  [
    'sampler2DRect',
    `ivec2 textureSize(sampler2D s) { return textureSize(s, 0); }
    vec4 texelFetch(sampler2D s, ivec2 p) { return texelFetch(s, p, 0); }`,
  ],
  ['fma', forEachSize('T fma(T a, T b, T c) { return a * b + c; }')],
  ['ldexp', 'float ldexp(float x, int power) { return x * exp2(float(power)); }'],
  [
    'packUnorm4x8',
    'uint packUnorm4x8(vec4 v) { uvec4 b = uvec4(round(255.0 * clamp(v, 0.0, 1.0))); return b.x | b.y << 8 | b.z << 16 | b.w << 24; }',
  ],
  [
    'unpackUnorm4x8',
    'vec4 unpackUnorm4x8(uint p) { return vec4(uvec4(p) >> uvec4(0, 8, 16, 24) & 255u) / 255.0; }',
  ],
  [
    'bitfieldExtract',
    ['int', 'uint']
      .map(
        (type) =>
          `${type} bitfieldExtract(${type} x, int low, int n) { return n == 0 ? ${type}(0) : x << (32 - low - n) >> (32 - n); }`,
      )
      .join('\n'),
  ],
  [
    'bitfieldReverse',
    'uint bitfieldReverse(uint x) { uint r = 0u; for (int i = 0; i < 32; i++) r = r << 1 | x >> i & 1u; return r; }',
  ],
  ['gl_ViewIndex', 'const int gl_ViewIndex = 0;'],
  [
    'textureGather',
    `vec4 textureGather(sampler2D s, vec2 p, int c) {
      vec2 size = vec2(textureSize(s, 0));
      vec2 low = (floor(p * size - 0.5) + 0.5) / size, high = low + 1.0 / size;
      return vec4(textureLod(s, vec2(low.x, high.y), 0.0)[c], textureLod(s, high, 0.0)[c],
        textureLod(s, vec2(high.x, low.y), 0.0)[c], textureLod(s, low, 0.0)[c]);
    }
    vec4 textureGather(sampler2D s, vec2 p) { return textureGather(s, p, 0); }`,
  ],
  [
    'textureQueryLevels',
    'int textureQueryLevels(sampler2D s) { ivec2 size = textureSize(s, 0); return 1 + int(log2(float(max(size.x, size.y))) + 0.001); }',
  ],
];

/** The level of detail is the base-2 logarithm of how many texels one pixel spans. */
const queryLod = (name: string): [string, string] => [
  name,
  `vec2 ${name}(sampler2D s, vec2 p) {
    vec2 texels = p * vec2(textureSize(s, 0));
    float level = log2(max(max(length(dFdx(texels)), length(dFdy(texels))), 1e-30));
    return vec2(clamp(level, 0.0, float(textureQueryLevels(s) - 1)), level);
  }`,
];

/** The uniform that a `gl_FragCoord` which counts from the top needs. */
export const VIEWPORT_HEIGHT = 'gl_ViewportHeight';

export const OTHER_VERSIONS: StageDeclarations = {
  // WebGL has no user clip planes, so writing to these variables has no effect.
  vertex: new Map([
    ...COMMON,
    ...oldLookups('vertex'),
    ...variables('vec4 gl_ClipVertex', 'float gl_ClipDistance[8]'),
  ]),
  fragment: new Map([
    ...COMMON,
    ...oldLookups('fragment'),
    ...['textureQueryLod', 'textureQueryLOD'].map(queryLod),
    ...variables('out vec4 gl_FragColor, gl_FragData[8]', 'varying float gl_ClipDistance[8]'),
    // Only a uniform that the shader reads is bound, so the second declaration reads it.
    ['origin_upper_left', `uniform float ${VIEWPORT_HEIGHT}; float gl_ViewportTop = ${VIEWPORT_HEIGHT};`],
  ]),
};
