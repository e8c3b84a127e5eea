import { matchesTokens } from '../analysis';
import type { Dialect } from './dialect';
import { declares } from './recognition';

/** Matches code that flips v, such as `1.0 - uv.y`. */
const FLIPS_V: RegExp = /1(\.0*)? - \w+ \. [yt]\b|\b(\w+) = 1(\.0*)? - \2 ;|= 1(\.0*)? - vTexCoord ;/;

export const p5: Dialect = {
  label: 'p5.js',
  recognizes: (shader) =>
    declares(shader, /^(input (aPosition|vTexCoord)|uniform (tex0|texelSize|canvasSize|uMaterialColor))$/),
  vocabulary: { texelSizeUniform: 'texelSize' },
  lightSpace: 'eye',
  drawsTopFirst: true,
  // p5's filters get v = 0 at the top. Its other shaders flip v themselves.
  flipsDefaultUv: (fragment) =>
    fragment.globals.some(({ name }) => name === 'tex0') && !matchesTokens(fragment, FLIPS_V),
  completions: [
    'uniform mat4 uModelMatrix, uViewMatrix, uModelViewMatrix, uProjectionMatrix, uModelViewProjectionMatrix',
    'uniform mat3 uNormalMatrix',
    'uniform vec4 uMaterialColor',
    'uniform vec2 texelSize, canvasSize',
    'uniform sampler2D tex0',
    'attribute vec4 aVertexColor',
  ],
};
