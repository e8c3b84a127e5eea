import { variables, type Declarations } from '../prelude/declarations';
import type { Dialect } from './dialect';
import { KEY_CODES } from './key-codes';
import { shadertoy, SHADERTOY_PRELUDE } from './shadertoy';

const OWN_INPUTS = variables(
  'uniform int iGlobalFrame',
  'uniform vec4 iMouseButton',
  'uniform mat4 iViewMatrix',
  'uniform sampler2D iChannel4, iChannel5, iChannel6, iChannel7, iChannel8, iChannel9',
);

const INPUTS: Declarations = new Map([
  ...SHADERTOY_PRELUDE.declarations.fragment,
  ...OWN_INPUTS,
  ...variables('uniform vec3 iChannelResolution[10]', 'uniform sampler2D iKeyboard'),
  ...KEY_CODES.map(([name, code]) => [`Key_${name}`, `const int Key_${name} = ${code};`] as const),
  ...['isKeyDown', 'isKeyPressed', 'isKeyToggled', 'isKeyReleased'].map(
    (name, row) =>
      [
        name,
        `bool ${name}(int key) { return texelFetch(iKeyboard, ivec2(key, ${row}), 0).r > 0.0; }`,
      ] as const,
  ),
]);

const EXPRESSIONS: ReadonlyMap<string, string> = new Map([
  ['iGlobalFrame', 'frame'],
  ['iMouseButton', 'vec4(mouseDrag.z > 0 ? 1 : 0, 0, 0, 0)'],
  ['iViewMatrix', 'mat4(1)'],
]);

const DIRECTIVE: RegExp = /^#(i(Uniform|Channel\d|Keyboard|Vertex|FirstPersonControls)|StrictCompatibility) /;

/** The Shader Toy extension for VS Code. */
export const vscode: Dialect = {
  ...shadertoy,
  label: 'VS Code',
  recognizes: (shader, hasVertexShader) =>
    shader.stage === 'fragment' &&
    (shader.errors.some(({ message }) => DIRECTIVE.test(message)) ||
      (OWN_INPUTS.some(([name]) => shader.unknownNames.has(name)) &&
        shadertoy.recognizes(shader, hasVertexShader))),
  prelude: {
    ...SHADERTOY_PRELUDE,
    declarations: { vertex: INPUTS, fragment: INPUTS },
    macros: { ...SHADERTOY_PRELUDE.macros, SHADER_TOY: 1 },
    ignoresVersion: true,
  },
  vocabulary: undefined,
  uniformExpression: (uniform, program) =>
    shadertoy.uniformExpression?.(uniform, program) ?? EXPRESSIONS.get(uniform.name),
};
