import { variables, type Declarations } from '../prelude/declarations';
import type { Prelude } from '../prelude/prelude';
import type { Dialect } from './dialect';
import { forEachElement } from './elements';
import { readDirective } from './vscode-directives';

/** The project's file of this name is read before every Shadertoy shader. */
export const COMMON_FILE = 'Common';

const entryPoint = (name: string, ...others: string[]): { name: string; main: string } => ({
  name,
  main: `void main() { vec4 color = vec4(0.0, 0.0, 0.0, 1.0); ${name}(${['color', 'gl_FragCoord.xy', ...others].join()}); gl_FragColor = color; }`,
});

const ENTRY_POINTS = [
  entryPoint('mainImage'),
  entryPoint(
    'mainCubemap',
    'vec3(0.0)',
    'normalize(iCubeFace * vec3(2.0 * gl_FragCoord.xy - iResolution.xy, -iResolution.y))',
  ),
];

const INPUTS: Declarations = new Map(
  variables(
    'uniform vec3 iResolution, iChannelResolution[4]',
    'uniform float iTime, iGlobalTime, iTimeDelta, iFrameRate, iSampleRate, iChannelTime[4]',
    'uniform int iFrame',
    // Shadertoy has no such name. It turns the rays of `mainCubemap` toward the face that is being drawn.
    'uniform mat3 iCubeFace',
    'uniform vec4 iMouse, iDate',
    'uniform sampler2D iChannel0, iChannel1, iChannel2, iChannel3',
  ),
);

export const SHADERTOY_PRELUDE: Prelude = {
  declarations: { vertex: INPUTS, fragment: INPUTS },
  onlyStage: 'fragment',
  macros: { __VERSION__: 300, HW_PERFORMANCE: 1 },
  commonFile: COMMON_FILE,
  entryPoints: ENTRY_POINTS,
  // People write these directives into shaders that came from Shadertoy itself.
  readDirective,
};

export const shadertoy: Dialect = {
  label: 'Shadertoy',
  recognizes: ({ stage, isStrict, references, unknownNames }) =>
    stage === 'fragment' &&
    !isStrict &&
    (references.some(({ symbol }) => ENTRY_POINTS.some(({ name }) => name === symbol?.name)) ||
      [...unknownNames].some((name) => INPUTS.has(name))),
  prelude: SHADERTOY_PRELUDE,
  // The value in an `#iUniform` holds, whatever the name suggests.
  uniformExpression: (uniform, { uniforms }) =>
    uniform.name === 'iChannelTime'
      ? forEachElement(uniform, (i) =>
          uniforms.some(({ name }) => name === `iChannel${i}`) ? `playTime("iChannel${i}")` : 'time',
        )
      : uniform.hints && uniform.initializer,
  vocabulary: {
    // `iMouse` counts whole pixels, and is zero until the first press. Many shaders move by themselves until then.
    uniforms: {
      'vec4 iMouse': 'mouseDrag.zw == vec2(0) ? vec4(0) : trunc(mouseDrag)',
      'mat3 iCubeFace': 'transpose(mat3(view))',
    },
    uniformStems: [
      [{ float: 'time' }, 'globaltime channeltime'],
      [{ float: '44100' }, 'samplerate'],
      // A capture must be repeatable, so the date does not come from the real clock.
      [{ vec4: 'vec4(2000, 0, 1, 36540 + time)' }, 'date'],
    ],
    samplerSizeArrays: { iChannelResolution: 'iChannel' },
  },
  isScreenOnly: true,
  hasBufferTabs: true,
};
