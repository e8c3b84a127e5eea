import { cachedByText } from '../../base/text-cache';
import { testedMacros } from '../both-stages';
import type { Uniform } from '../interface';
import type { Dialect } from './dialect';
import { declares, isFullScreenShader } from './recognition';

// The Book of Shaders runs on glslCanvas and glslViewer. Their buffers and file names work under any `#version`, and so
// in any dialect.

/** The macro that glslCanvas defines before every fragment shader. */
export const PLATFORM_MACRO = 'PLATFORM_WEBGL';

/** A texture that the shader itself draws, when it is compiled with `macro`. */
export interface ShaderBuffer {
  sampler: string;
  macro: string;
  size?: number[];
}

/** More buffers than a project can have passes. */
const MAX_BUFFERS = 64;

function findBuffers(text: string): ShaderBuffer[] {
  return testedMacros(text)
    .filter((macro) => /^(DOUBLE_)?BUFFER_\d+$/.test(macro))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .slice(0, MAX_BUFFERS)
    .flatMap((macro) => {
      const sampler = macro.replace('DOUBLE_BUFFER_', 'u_doubleBuffer').replace('BUFFER_', 'u_buffer');
      const size = new RegExp(String.raw`${sampler}\s*;[ \t]*//+\s*(\d+)x(\d+)`)
        .exec(text)
        ?.slice(1)
        .map(Number);
      return text.includes(sampler) ? { sampler, macro, size } : [];
    });
}

/** Returns the buffers that a text draws, in the order in which glslViewer draws them. */
export const buffersIn: (text: string) => readonly ShaderBuffer[] = cachedByText(100_000, findBuffers, 8);

/** Returns the picture that a sampler's comment names, as in `// yellow.png`. */
export const fileInComment = ({ comment }: Uniform): string | undefined =>
  /^\/\/\s*(\S+\.(jpe?g|png|ogv|webm|mp4))(?![\w.-])/i.exec(comment)?.[1];

export const book: Dialect = {
  label: 'Book of Shaders',
  recognizes: (shader, hasVertexShader) =>
    isFullScreenShader(shader, hasVertexShader) &&
    declares(shader, /^uniform u_(time|resolution|mouse|delta|date|(tex|buffer|doubleBuffer)\d+)$/),
  vocabulary: { uniforms: { 'float u_delta': '1 / 60', 'float u_pixelDensity': '1' } },
  isScreenOnly: true,
  completions: [
    'uniform float u_time, u_delta',
    'uniform vec2 u_resolution, u_mouse',
    'uniform vec4 u_date',
    'uniform sampler2D u_tex0',
  ],
};
