import type { Stage } from '../glsl/diagnostic';
import { lex } from '../glsl/lexer';

/** The code alone, with one space between tokens. */
const codeOf = (text: string): string =>
  lex(text)
    .tokens.map((token) => token.text)
    .join(' ');

const NO_SUCH_STAGE = 'WebGL2 has only vertex and fragment shaders';
const ONLY_GLSL = 'Clipspace runs only GLSL';

/** Each has the file name endings that it goes by, and a sign in its code that GLSL for our two stages never has. */
const FOREIGN: readonly (readonly [what: string, endings: RegExp, sign: RegExp])[] = [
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

/** What a text is, if it is a shader that cannot run here. It reads after “… is”. */
export function foreignKind(text: string, name: string = ''): string | undefined {
  const code = codeOf(text);
  // Words of GLSL's own rule out the other languages, whose signs it can have by chance, as in `a ? b : color;`.
  const isGlsl = /\b(gl_\w+|vec[234] \w+ [=;,)]|mainImage)/.test(code);
  const candidates = FOREIGN.filter(([what]) => !isGlsl || what.endsWith(NO_SUCH_STAGE));
  return (candidates.find(([, , sign]) => sign.test(code)) ??
    candidates.find(([, endings]) => endings.test(name.toLowerCase())))?.[0];
}

const STAGE_ENDINGS: readonly (readonly [Stage, RegExp])[] = [
  ['vertex', /\.(vert|vs|vsh|vp|vertex|vshader|vertexshader|glslv)(\.(glsl|txt))*$/i],
  ['fragment', /\.(frag|fs|fsh|fp|fragment|fshader|fragmentshader|glslf)(\.(glsl|txt))*$/i],
];

export function stageInName(name: string): Stage | undefined {
  return STAGE_ENDINGS.find(([, ending]) => ending.test(name))?.[0];
}

/** Undefined for code with no `main`, such as a file that others include. */
export function stageInCode(text: string): Stage | undefined {
  const code = codeOf(text);
  if (!/\bvoid main(Image)? \(/.test(code)) return undefined;
  if (/\bgl_Position\b/.test(code)) return 'vertex';
  return /\battribute \w|\bgl_Vertex/.test(code) && !/\bgl_Frag/.test(code) ? 'vertex' : 'fragment';
}

export function looksLikeGlsl(text: string): boolean {
  return /\b(float|int|bool|void|[iub]?vec[234]|mat[234]|sampler\w+|struct) \w+ [(=;,[{]|# (define|version|include)\b/.test(
    codeOf(text),
  );
}
