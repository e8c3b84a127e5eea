import type { Token } from '../lexer';
import { globalNames, suppliedTokens, variables, type Declarations } from './supply';

/** The project's file of this name comes before every Shadertoy shader. */
export const COMMON_FILE = 'Common';

const CHANNELS = ['iChannel0', 'iChannel1', 'iChannel2', 'iChannel3'];

/** A channel is a cube map if it is in `cubes`, and otherwise two-dimensional. */
export function shadertoyDeclarations(cubes: ReadonlySet<string> = new Set()): Declarations {
  return new Map(
    variables(
      'uniform vec3 iResolution, iChannelResolution[4]',
      'uniform float iTime, iGlobalTime, iTimeDelta, iFrameRate, iSampleRate, iChannelTime[4]',
      'uniform int iFrame',
      'uniform vec4 iMouse, iDate',
      ...CHANNELS.map((name) => `uniform ${cubes.has(name) ? 'samplerCube' : 'sampler2D'} ${name}`),
    ),
  );
}

/** A `main` for a shader that has only `mainImage`. A fault in its call is one of that function's, and is placed there. */
export function shadertoyMain(tokens: readonly Token[]): Token[] {
  const names = globalNames(tokens);
  const own = tokens.findLast(({ text }) => text === 'mainImage');
  if (!own || names.has('main') || !names.has('mainImage')) return [];
  const main = suppliedTokens(
    'void main() { vec4 color = vec4(0.0, 0.0, 0.0, 1.0); mainImage(color, gl_FragCoord.xy); gl_FragColor = color; }',
  );
  return main.map((token) => (token.text === own.text ? own : token));
}
