import { variables, type Declarations } from '../prelude/declarations';
import type { Prelude } from '../prelude/prelude';
import type { Dialect } from './dialect';
import { forEachElement } from './elements';
import { readDirective } from './vscode-directives';

/** The project's file of this name is read before every Shadertoy shader. */
export const COMMON_FILE = 'Common';

const ENTRY_POINT = 'mainImage';

const INPUTS: Declarations = new Map(
  variables(
    'uniform vec3 iResolution, iChannelResolution[4]',
    'uniform float iTime, iGlobalTime, iTimeDelta, iFrameRate, iSampleRate, iChannelTime[4]',
    'uniform int iFrame',
    'uniform vec4 iMouse, iDate',
    'uniform sampler2D iChannel0, iChannel1, iChannel2, iChannel3',
  ),
);

export const SHADERTOY_PRELUDE: Prelude = {
  declarations: { vertex: INPUTS, fragment: INPUTS },
  onlyStage: 'fragment',
  macros: { __VERSION__: 300, HW_PERFORMANCE: 1 },
  commonFile: COMMON_FILE,
  entryPoint: {
    name: ENTRY_POINT,
    main: `void main() { vec4 color = vec4(0.0, 0.0, 0.0, 1.0); ${ENTRY_POINT}(color, gl_FragCoord.xy); gl_FragColor = color; }`,
  },
  // People write these directives into shaders that came from Shadertoy itself.
  readDirective,
};

export const shadertoy: Dialect = {
  label: 'Shadertoy',
  recognizes: ({ stage, isStrict, references, unknownNames }) =>
    stage === 'fragment' &&
    !isStrict &&
    (references.some(({ symbol }) => symbol?.name === ENTRY_POINT) ||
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
    uniforms: { 'vec4 iMouse': 'mouseDrag.zw == vec2(0) ? vec4(0) : trunc(mouseDrag)' },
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
