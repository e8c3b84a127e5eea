import { matchesTokens } from '../analysis';
import type { Dialect } from './dialect';
import { declares, hasPrecision, isFullScreenShader } from './recognition';

/** Matches code that divides `mouse`, or subtracts the resolution from it, and so expects it in pixels. */
const MOUSE_IN_PIXELS: RegExp = /mouse (\. \w+ )?(\/|-? resolution)/;

export const sandbox: Dialect = {
  label: 'GLSL Sandbox',
  recognizes: (shader, hasVertexShader) =>
    isFullScreenShader(shader, hasVertexShader) &&
    hasPrecision(shader) &&
    declares(shader, /^(uniform (time|resolution|mouse|backbuffer)|input surfacePosition)$/),
  vocabulary: { varyings: { surfacePosition: ['0.5 * aPosition.xy * vec2(aspect, 1.0)', 2] } },
  // The Sandbox's `mouse` runs from 0 to 1.
  uniformExpression: ({ name, type }, { fragment }) =>
    name === 'mouse' && type.name === 'vec2' && !matchesTokens(fragment, MOUSE_IN_PIXELS)
      ? 'mouse / resolution'
      : undefined,
  isScreenOnly: true,
};
