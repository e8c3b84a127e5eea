import type { Dialect } from './dialect';
import { declares, isFullScreenShader } from './recognition';

export const book: Dialect = {
  label: 'Book of Shaders',
  recognizes: (shader, hasVertexShader) =>
    isFullScreenShader(shader, hasVertexShader) &&
    declares(shader, /^uniform u_(time|resolution|mouse|tex0)$/),
  isScreenOnly: true,
  completions: ['uniform float u_time', 'uniform vec2 u_resolution, u_mouse', 'uniform sampler2D u_tex0'],
};
