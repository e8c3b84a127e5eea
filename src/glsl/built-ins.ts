import { builtInTypeNamed, numeric, UNKNOWN, type Base, type Type } from './types';

export interface Signature {
  returns: Type;
  parameters: Type[];
  /** For a user's function, the way in which each parameter is passed. */
  directions?: ('in' | 'out' | 'inout')[];
  /** For a built-in, the signature's text in the table. The overloads for each size share it. */
  pattern?: string;
}

/**
 * Rows of names and their signatures, `result parameter…`. F, I, U and B are float, int, uint and bool or
 * their vectors, all of one size; M is a square matrix. Overloads left out here have an unknown result.
 */
const FUNCTIONS: readonly (readonly [names: string, signatures: string])[] = [
  ['radians degrees sin cos tan asin acos sinh cosh tanh asinh acosh atanh exp log exp2 log2 sqrt', 'F F'],
  ['inversesqrt floor trunc round roundEven ceil fract normalize dFdx dFdy fwidth', 'F F'],
  ['atan', 'F F, F F F'],
  ['pow reflect modf', 'F F F'],
  ['abs sign', 'F F, I I'],
  ['mod', 'F F F, F F float'],
  ['min max', 'F F F, F F float, I I I, I I int, U U U, U U uint'],
  ['clamp', 'F F F F, F F float float, I I I I, I I int int, U U U U, U U uint uint'],
  ['mix', 'F F F F, F F F float, F F F B'],
  ['step', 'F F F, F float F'],
  ['smoothstep', 'F F F F, F float float F'],
  ['isnan isinf', 'B F'],
  ['floatBitsToInt', 'I F'],
  ['floatBitsToUint', 'U F'],
  ['intBitsToFloat', 'F I'],
  ['uintBitsToFloat', 'F U'],
  ['packSnorm2x16 packUnorm2x16 packHalf2x16', 'uint vec2'],
  ['unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16', 'vec2 uint'],
  ['length', 'float F'],
  ['distance dot', 'float F F'],
  ['cross', 'vec3 vec3 vec3'],
  ['faceforward', 'F F F F'],
  ['refract', 'F F F float'],
  ['matrixCompMult', 'M M M'],
  ['outerProduct', 'M F F'],
  ['transpose inverse', 'M M'],
  ['determinant', 'float M'],
  ['lessThan lessThanEqual greaterThan greaterThanEqual', 'B F F, B I I, B U U'],
  ['equal notEqual', 'B F F, B I I, B U U, B B B'],
  ['any all', 'bool B'],
  ['not', 'B B'],
  ['texture', 'vec4 sampler2D vec2, vec4 samplerCube vec3, vec4 sampler3D vec3, float sampler2DShadow vec3'],
  ['texture textureLod', 'vec4 sampler2D vec2 float, vec4 samplerCube vec3 float, vec4 sampler3D vec3 float'],
  ['texture', 'vec4 sampler2DArray vec3, float samplerCubeShadow vec4, float sampler2DArrayShadow vec4'],
  ['texture textureLod', 'vec4 sampler2DArray vec3 float, float sampler2DShadow vec3 float'],
  ['texture', 'ivec4 isampler2D vec2, uvec4 usampler2D vec2'],
  ['texelFetch', 'vec4 sampler2DArray ivec3 int, ivec4 isampler2D ivec2 int, uvec4 usampler2D ivec2 int'],
  ['textureSize', 'ivec2 sampler2DShadow int, ivec3 sampler2DArray int'],
  ['textureOffset', 'float sampler2DShadow vec3 ivec2'],
  ['textureProjOffset', 'float sampler2DShadow vec4 ivec2, vec4 sampler2D vec4 ivec2'],
  ['textureProj', 'vec4 sampler2D vec3, vec4 sampler2D vec4, float sampler2DShadow vec4'],
  ['textureProj textureProjLod', 'vec4 sampler2D vec3 float, vec4 sampler2D vec4 float'],
  ['textureGrad', 'vec4 sampler2D vec2 vec2 vec2, vec4 samplerCube vec3 vec3 vec3'],
  ['textureProjGrad', 'vec4 sampler2D vec3 vec2 vec2, vec4 sampler2D vec4 vec2 vec2'],
  ['textureOffset', 'vec4 sampler2D vec2 ivec2'],
  ['textureLodOffset', 'vec4 sampler2D vec2 float ivec2'],
  ['textureGradOffset', 'vec4 sampler2D vec2 vec2 vec2 ivec2'],
  ['textureProjOffset', 'vec4 sampler2D vec3 ivec2'],
  ['textureProjLodOffset', 'vec4 sampler2D vec3 float ivec2'],
  ['textureProjGradOffset', 'vec4 sampler2D vec3 vec2 vec2 ivec2'],
  ['texelFetch', 'vec4 sampler2D ivec2 int, vec4 sampler3D ivec3 int'],
  ['texelFetchOffset', 'vec4 sampler2D ivec2 int ivec2'],
  ['textureSize', 'ivec2 sampler2D int, ivec2 samplerCube int, ivec3 sampler3D int'],
];

/** Maps the function names of other GLSL versions to their names in GLSL ES 3.00. */
export const RENAMED_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ...['dFdx', 'dFdy', 'fwidth'].flatMap((name) =>
    ['Fine', 'Coarse'].map((way) => [name + way, name] as const),
  ),
  ...['2D', '3D', 'Cube'].flatMap((shape) =>
    ['', 'Lod', 'Grad', 'Proj', 'ProjLod', 'ProjGrad'].flatMap((form) =>
      ['', 'EXT', 'ARB'].map((suffix) => [`texture${shape}${form}${suffix}`, `texture${form}`] as const),
    ),
  ),
]);

export const RENAMED_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['gl_FragDepthEXT', 'gl_FragDepth'],
  ['gl_VertexIndex', 'gl_VertexID'],
  ['gl_InstanceIndex', 'gl_InstanceID'],
  ['gl_InstanceIDARB', 'gl_InstanceID'],
]);

const GENERIC_BASES: Readonly<Record<string, Base | undefined>> = {
  F: 'float',
  I: 'int',
  U: 'uint',
  B: 'bool',
};

function instantiate(word: string, size: number): Type {
  const base = GENERIC_BASES[word];
  if (base) return numeric(base, size);
  return word === 'M' ? numeric('float', size, size) : (builtInTypeNamed(word) ?? UNKNOWN);
}

function expand(signature: string): Signature[] {
  const words = signature.split(' ');
  const sizes = words.includes('M')
    ? [2, 3, 4]
    : words.some((word) => word.length === 1)
      ? [1, 2, 3, 4]
      : [1];
  return sizes.map((size) => {
    const [returns, ...parameters] = words.map((word) => instantiate(word, size));
    return { returns, parameters, pattern: signature };
  });
}

function collectFunctions(): Map<string, Signature[]> {
  const table = new Map<string, Signature[]>();
  for (const [names, signatures] of FUNCTIONS) {
    const overloads = signatures.split(', ').flatMap(expand);
    for (const name of names.split(' ')) table.set(name, [...(table.get(name) ?? []), ...overloads]);
  }
  return table;
}

/** Matches the names of the built-in constants, which are all ints. */
export const BUILT_IN_CONSTANT: RegExp = /^gl_M(ax|in)[A-Z]/;

export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, Signature[]> = collectFunctions();

export const BUILT_IN_VARIABLES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ['true', numeric('bool')],
  ['false', numeric('bool')],
  ['gl_Position', numeric('float', 4)],
  ['gl_PointSize', numeric('float')],
  ['gl_VertexID', numeric('int')],
  ['gl_InstanceID', numeric('int')],
  ['gl_FragCoord', numeric('float', 4)],
  ['gl_FrontFacing', numeric('bool')],
  ['gl_PointCoord', numeric('float', 2)],
  ['gl_FragDepth', numeric('float')],
  ['gl_FragColor', numeric('float', 4)],
  ['gl_FragData', { kind: 'array', element: numeric('float', 4), length: undefined }],
  [
    'gl_DepthRange',
    {
      kind: 'struct',
      name: 'gl_DepthRangeParameters',
      fields: ['near', 'far', 'diff'].map((name) => ({ name, type: numeric('float'), token: -1 })),
    },
  ],
]);
