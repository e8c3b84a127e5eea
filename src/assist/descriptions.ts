/**
 * Built-in functions, their parameters' names, and what they return. A shorter overload takes the first
 * parameters.
 */
const FUNCTIONS: readonly (readonly [names: string, parameters: string, summary: string])[] = [
  ['radians', 'degrees', 'An angle in degrees, as radians.'],
  ['degrees', 'radians', 'An angle in radians, as degrees.'],
  ['sin', 'angle', 'The sine of an angle in radians.'],
  ['cos', 'angle', 'The cosine of an angle in radians.'],
  ['tan', 'angle', 'The tangent of an angle in radians.'],
  ['asin', 'x', 'The angle whose sine is x. Undefined outside −1..1.'],
  ['acos', 'x', 'The angle whose cosine is x. Undefined outside −1..1.'],
  ['atan', 'y x', 'The angle of the point (x, y), from −π to π. With one argument, the angle of that slope.'],
  ['sinh cosh tanh', 'x', 'A hyperbolic function of x.'],
  ['asinh acosh atanh', 'x', 'The inverse of a hyperbolic function.'],
  ['pow', 'x y', 'x to the power y. Undefined for a negative x.'],
  ['exp', 'x', 'e to the power x.'],
  ['exp2', 'x', '2 to the power x.'],
  ['log', 'x', 'The natural logarithm. Undefined unless x is positive.'],
  ['log2', 'x', 'The logarithm to base 2. Undefined unless x is positive.'],
  ['sqrt', 'x', 'The square root. Undefined for a negative x.'],
  ['inversesqrt', 'x', '1 over the square root.'],
  ['abs', 'x', 'x without its sign.'],
  ['sign', 'x', '−1, 0 or 1.'],
  ['floor', 'x', 'The whole number at or below x.'],
  ['ceil', 'x', 'The whole number at or above x.'],
  ['trunc', 'x', 'x with its fraction cut off, toward 0.'],
  ['round roundEven', 'x', 'The nearest whole number. roundEven takes a half to the even one.'],
  ['fract', 'x', 'x − floor(x), which repeats from 0 to 1.'],
  ['mod', 'x y', 'What is left of x after whole steps of y. It has the sign of y.'],
  ['modf', 'x whole', 'The fraction of x. The rest goes to the second argument.'],
  ['min', 'x y', 'The smaller of the two.'],
  ['max', 'x y', 'The larger of the two.'],
  ['clamp', 'x low high', 'x, kept between low and high.'],
  ['mix', 'a b t', 'a when t is 0, b when it is 1, and a straight blend between.'],
  ['step', 'edge x', '0 below the edge, and 1 from there on.'],
  ['smoothstep', 'low high x', '0 below low, 1 above high, and an S-curve between.'],
  ['isnan', 'x', 'Whether x is not a number.'],
  ['isinf', 'x', 'Whether x is infinite.'],
  [
    'floatBitsToInt floatBitsToUint intBitsToFloat uintBitsToFloat',
    'x',
    'The same 32 bits, read as another type.',
  ],
  ['packSnorm2x16 packUnorm2x16 packHalf2x16', 'pair', 'Two numbers of 16 bits each in one uint.'],
  ['unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16', 'bits', 'The two numbers that a uint holds.'],
  ['length', 'v', 'How long a vector is.'],
  ['distance', 'a b', 'How far apart two points are.'],
  [
    'dot',
    'a b',
    'The sum of the components’ products. For unit vectors, the cosine of the angle between them.',
  ],
  ['cross', 'a b', 'The vector at right angles to both, by the right-hand rule.'],
  ['normalize', 'v', 'The vector of length 1 in the same direction. Undefined for a zero vector.'],
  [
    'faceforward',
    'normal incident reference',
    'The normal, turned round unless the reference faces the incident ray.',
  ],
  [
    'reflect',
    'incident normal',
    'The direction of a ray after a mirror. The ray points at the surface, and the normal has length 1.',
  ],
  [
    'refract',
    'incident normal ratio',
    'The direction of a ray after it enters a material, for a ratio of refractive indices.',
  ],
  ['matrixCompMult', 'a b', 'The product entry by entry, which is not the matrix product.'],
  ['outerProduct', 'column row', 'The matrix that a column times a row makes.'],
  ['transpose', 'm', 'The matrix with rows and columns exchanged.'],
  ['inverse', 'm', 'The matrix that undoes m. Undefined if m is singular.'],
  ['determinant', 'm', 'The factor by which m scales volumes. It is negative for a mirror.'],
  [
    'lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual',
    'a b',
    'Compares two vectors component by component.',
  ],
  ['any', 'tests', 'Whether some component is true.'],
  ['all', 'tests', 'Whether every component is true.'],
  ['not', 'tests', 'Each component, reversed.'],
  ['dFdx', 'value', 'How much the value changes to the next pixel across.'],
  ['dFdy', 'value', 'How much the value changes to the next pixel up.'],
  ['fwidth', 'value', 'abs(dFdx) + abs(dFdy): about how much the value changes over one pixel.'],
  [
    'texture',
    'sampler at bias',
    'The texture’s filtered colour, at coordinates from 0 to 1 or in a direction.',
  ],
  ['textureLod textureProjLod', 'sampler at level', 'The texture’s colour at a chosen mipmap level.'],
  [
    'textureProj',
    'sampler at bias',
    'The texture’s colour, after dividing the coordinates by their last component.',
  ],
  [
    'textureGrad textureProjGrad',
    'sampler at across up',
    'The texture’s colour, with the coordinates’ derivatives given.',
  ],
  [
    'textureOffset textureProjOffset',
    'sampler at offset',
    'The texture’s colour, a constant number of texels away.',
  ],
  [
    'textureLodOffset textureProjLodOffset texelFetchOffset',
    'sampler at level offset',
    'The texture’s colour at a mipmap level, a constant number of texels away.',
  ],
  [
    'textureGradOffset textureProjGradOffset',
    'sampler at across up offset',
    'The texture’s colour with given derivatives, a constant number of texels away.',
  ],
  ['texelFetch', 'sampler texel level', 'One texel by its whole coordinates, with no filtering.'],
  ['textureSize', 'sampler level', 'The size of a mipmap level in texels.'],
];

export interface Description {
  parameters: string[];
  summary: string;
}

export const FUNCTION_DESCRIPTIONS: ReadonlyMap<string, Description> = new Map(
  FUNCTIONS.flatMap(([names, parameters, summary]) =>
    names.split(' ').map((name) => [name, { parameters: parameters.split(' '), summary }] as const),
  ),
);

export const VARIABLE_DESCRIPTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    gl_Position: 'Where the vertex goes, in clip space. What is drawn has x, y and z between −w and w.',
    gl_PointSize: 'The width of a point, in pixels.',
    gl_VertexID: 'The index of this vertex, from 0.',
    gl_InstanceID: 'The index of this instance, from 0. A node’s Instances field says how many there are.',
    gl_FragCoord: 'The pixel’s middle from the bottom left, its depth from 0 to 1, and 1/w.',
    gl_FrontFacing: 'Whether this is the front of the triangle.',
    gl_PointCoord: 'The place within a point, from 0 to 1, with y down.',
    gl_FragDepth: 'The depth to use in place of gl_FragCoord.z.',
    gl_FragColor: 'The colour of this fragment: red, green, blue and alpha, from 0 to 1.',
    gl_FragData: 'The colours of this fragment. The first goes to the screen.',
  }),
);
