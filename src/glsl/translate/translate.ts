import { mentionsBuiltIn, type Analysis } from '../analysis';
import { variablesOf } from '../interface';
import { modernize } from './legacy';
import { GENERATED_PREFIX, Output, type OutputLine } from './output';

/** The GLSL ES 3.00 that runs. `lines[n - 1]` is line n of `code`, which makes `lines` the source map. */
export interface Translation {
  code: string;
  lines: OutputLine[];
}

/** A mat4 that takes `gl_Position` from the project's clip convention to OpenGL's. */
const CLIP_UNIFORM = `${GENERATED_PREFIX}clipToGl`;

/** WebGL leaves the size of points undefined unless the shader sets it. In pixels. */
const DEFAULT_POINT_SIZE = '4.0';

function wrapMain(shader: Analysis, output: Output, initializers: readonly string[]): void {
  const renamed = `${GENERATED_PREFIX}main`;
  for (const { symbol, token } of shader.references)
    if (symbol === shader.main) output.replace(token, renamed);
  const calls = [...initializers, renamed].map((name) => `${name}();`).join(' ');
  if (shader.stage === 'fragment') {
    output.append(`void main() { ${calls} }`);
    return;
  }
  output.append(`uniform highp mat4 ${CLIP_UNIFORM};`);
  output.append(
    `void main() { gl_PointSize = ${DEFAULT_POINT_SIZE}; ${calls} gl_Position = ${CLIP_UNIFORM} * gl_Position; }`,
  );
}

/** A shader that says `#version 300 es` is held to it. Any other is brought up to it. */
export function translate(shader: Analysis): Translation {
  const output = new Output(shader.tokens);
  output.prepend('#version 300 es');
  const initializers = shader.version === 300 ? [] : modernize(shader, output);
  // Code added after an unclosed brace would draw the compiler's complaint away from the user's text.
  const needsWrapper = shader.stage === 'vertex' || initializers.length > 0;
  if (needsWrapper && shader.main && shader.isParsed) wrapMain(shader, output, initializers);
  const lines = output.lines();
  return { code: lines.map(({ text }) => text).join('\n'), lines };
}

/** Whether a fragment shader sets a colour. WebGL refuses to draw colour with one that does not. */
export function writesColor(fragment: Analysis): boolean {
  return (
    ['gl_FragColor', 'gl_FragData'].some((name) => mentionsBuiltIn(fragment, name)) ||
    variablesOf(fragment, 'output').some(({ used }) => used)
  );
}

/** A name or message from the compiler, with the user's own names restored. */
export function restoreNames(text: string): string {
  return text.replaceAll(GENERATED_PREFIX, '');
}
