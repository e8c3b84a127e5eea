import type { Analysis } from '../../../glsl/analysis';
import { hasDesktopVersion } from '../../../glsl/dialects/recognition';
import { symbolAt } from '../../../glsl/scope';
import { shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';

/** Words of desktop GLSL that WebGL2 has no counterpart for, each with the feature's name and any way around it. */
const FEATURES: readonly (readonly [word: RegExp, feature: string, advice?: string])[] = [
  [/^gl_PrimitiveID/, 'numbers for primitives', 'Pass a number from the vertex shader in a flat varying.'],
  [
    /^(gl_(Layer|ViewportIndex|in|Tess\w+|InvocationID)|EmitVertex|EndPrimitive)$/,
    'geometry or tessellation shaders',
  ],
  [/^(gl_(Sample|NumSamples)|interpolateAt|[iu]?sampler2DMS)/, 'access to single samples'],
  [/^gl_(DrawID|BaseVertex|BaseInstance)/, 'indirect draws'],
  [/^gl_CullDistance$/, 'cull distances'],
  [
    /^([iu]?image([1-3]D|Cube|Buffer)|image(Load|Store|Size|Atomic))/,
    'image variables',
    'Read a sampler, and write by drawing a pass.',
  ],
  [/^atomic(_uint|[A-Z])/, 'atomic operations'],
  [/^[iu]?samplerBuffer$/, 'buffer textures', 'Use a sampler2D with texelFetch.'],
  [/^[iu]?sampler(Cube|1D)Array/, 'arrays of cube maps or of 1D textures'],
  [/^([iu]sampler(1D|2DRect))$/, '1D or rectangle textures of integers'],
  [/^u?int64_t$/, '64-bit integers'],
];

/** Returns what is wrong with a token that WebGL2 cannot run, or undefined for any other token. */
function lackAt(shader: Analysis, token: number): string | undefined {
  const { tokens, stage } = shader;
  const { text } = tokens[token];
  const symbol = symbolAt(shader, token);
  const lacks = (feature: string, advice: string = ''): string =>
    `WebGL2 has no ${feature}. ${advice}`.trim();
  if (text === 'buffer' && tokens[token + 2]?.text === '{')
    return lacks('storage buffers', 'Use a uniform block or a texture.');
  if (/^noise[1-4]$/.test(text) && !symbol && hasDesktopVersion(shader))
    return lacks(`built-in ${text}`, 'Write a noise function, or read the noise texture.');
  if (symbol?.kind === 'variable' && symbol.declarator.name.token === token && symbol.type.kind === 'array') {
    const { type, declarator, storage } = symbol;
    if (type.element.kind === 'array' || tokens[(declarator.array?.last ?? token - 1) + 1]?.text === '[')
      return lacks(`arrays of arrays, such as “${text}”`, 'Use one array, and work out the index.');
    if (storage === 'input' && stage === 'vertex')
      return lacks(`arrays of attributes, such as “${text}”`, 'Declare one attribute for each element.');
    if (type.isImplicit && !type.length)
      return `“${text}” has no size, and an index that is not a constant cannot give it one. Write its size between the brackets.`;
  }
  const known =
    symbol || tokens[token - 1]?.text === '.' ? undefined : FEATURES.find(([word]) => word.test(text));
  return known && lacks(`${known[1]}, so it has no ${text}`, known[2]);
}

/** How many tokens from a feature's word the compiler may report it. */
const REACH = 12;

function notInWebGl({ shader }: ShaderContext, { token: blamed }: CompileError): Finding | undefined {
  const { tokens } = shader;
  const near = blamed < 0 ? [] : [blamed];
  for (const step of blamed < 0 ? [] : [-1, 1])
    for (
      let token = blamed + step;
      Math.abs(token - blamed) <= REACH && /^[^;{}]/.test(tokens[token]?.text ?? ';');
      token += step
    )
      near.push(token);
  for (const token of near) {
    const message = lackAt(shader, token);
    if (message) return shaderFinding(shader, 'not-in-webgl', message, shader.tokens[token]);
  }
  return undefined;
}

export default [
  { codes: ['not-in-webgl'], group: 'compile-error', foldsEqualMessages: true, run: notInWebGl },
] satisfies CompilerCheck[];
