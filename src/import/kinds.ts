import type { Stage } from '../glsl/diagnostic';
import { lex } from '../glsl/lexer';

/** Returns the code without comments, and with one space between tokens. */
const normalizedCode = (text: string): string =>
  lex(text)
    .tokens.map((token) => token.text)
    .join(' ');

const NO_SUCH_STAGE = 'WebGL2 has only vertex and fragment shaders';
const ONLY_GLSL = 'Clipspace runs only GLSL';

/**
 * Shaders that cannot run here. Each row has their file extensions, and a pattern that GLSL vertex and fragment shaders
 * never match.
 */
const UNSUPPORTED_SHADERS: readonly (readonly [what: string, extensions: RegExp, pattern: RegExp])[] = [
  [
    `WGSL, the language of WebGPU. ${ONLY_GLSL}`,
    /\.wgsl$/,
    /@ (vertex|fragment|compute|group|location|builtin)\b|\bfn \w+ \(/,
  ],
  [
    `Metal Shading Language. ${ONLY_GLSL}`,
    /\.metal$/,
    /metal_stdlib|using namespace metal|\[ \[ (stage_in|position|buffer)/,
  ],
  [
    `HLSL, the language of Direct3D and Unity, or its twin Cg. ${ONLY_GLSL}`,
    /\.(hlsli?|fxh?|cg|cginc|shader)$/,
    /: (SV_\w+|POSITION\d?|TEXCOORD\d?|COLOR\d?|NORMAL|register \() ?[;,){b-u]|\bfloat[234](x[234])? \w+ [(=;]|\b(cbuffer \w+ [{:]|(CG|HLSL)PROGRAM|SamplerState \w|numthreads \()/i,
  ],
  [
    `a geometry shader. ${NO_SUCH_STAGE}`,
    /\.(geom|geo|gs|gsh)$/,
    /\b(EmitVertex|EndPrimitive) \(|\bmax_vertices =/,
  ],
  [
    `a tessellation shader. ${NO_SUCH_STAGE}`,
    /\.(tesc|tese|tcs|tes|tess)$/,
    /\bgl_Tess(Coord|Level\w+)\b|\bgl_InvocationID\b|layout \( vertices =/,
  ],
  [
    `a compute shader. ${NO_SUCH_STAGE}`,
    /\.(comp|cs|csh)$/,
    /\blocal_size_x\w* =|\bgl_(Global|Local)Invocation\w+/,
  ],
];

/** Returns what a text is, if it is a shader that cannot run here. The result completes “The file is …”. */
export function unsupportedShaderKind(text: string, name: string = ''): string | undefined {
  const code = normalizedCode(text);
  // Words that only GLSL has rule out the other languages, whose patterns can match by chance, as in `a ? b : color;`.
  const isGlsl = /\b(gl_\w+|vec[234] \w+ [=;,)]|mainImage|mainCubemap)/.test(code);
  const candidates = UNSUPPORTED_SHADERS.filter(([what]) => !isGlsl || what.endsWith(NO_SUCH_STAGE));
  return (candidates.find(([, , pattern]) => pattern.test(code)) ??
    candidates.find(([, extensions]) => extensions.test(name.toLowerCase())))?.[0];
}

const STAGE_EXTENSIONS: readonly (readonly [Stage, RegExp])[] = [
  ['vertex', /\.(vert|vs|vsh|vp|vertex|vshader|vertexshader|glslv)(\.(glsl|txt))*$/i],
  ['fragment', /\.(frag|fs|fsh|fp|fragment|fshader|fragmentshader|glslf)(\.(glsl|txt))*$/i],
];

export function stageInName(name: string): Stage | undefined {
  return STAGE_EXTENSIONS.find(([, extension]) => extension.test(name))?.[0];
}

/** Detects a shader's stage. Returns undefined for code with no `main`, such as a file that others include. */
export function stageInCode(text: string): Stage | undefined {
  const code = normalizedCode(text);
  if (!/\bvoid main(Image)? \(/.test(code)) return undefined;
  if (/\bgl_Position\b/.test(code)) return 'vertex';
  return /\battribute \w|\bgl_Vertex/.test(code) && !/\bgl_Frag/.test(code) ? 'vertex' : 'fragment';
}

export function looksLikeGlsl(text: string): boolean {
  return /\b(float|int|bool|void|[iub]?vec[234]|mat[234]|sampler\w+|struct) \w+ [(=;,[{]|# (define|version|include)\b/.test(
    normalizedCode(text),
  );
}
