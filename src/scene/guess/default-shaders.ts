import type { Analysis } from '../../glsl/analysis';
import { variablesOf, type StageInput } from '../../glsl/interface';
import { numeric, typeName } from '../../glsl/types';
import type { AttributeSource } from '../../project/types';
import { canBeFed, sourceNamed } from './attributes';

const HEADING = '// A default shader: edit it freely.';

const DEFAULT_VARYING: StageInput = { name: 'vertColor', type: numeric('float', 4), used: true };

const ATTRIBUTES: Readonly<Record<AttributeSource, string>> = {
  position: 'aPosition',
  normal: 'aNormal',
  color: 'aColor',
  uv: 'aTexCoord',
  tangent: 'aTangent',
  bitangent: 'aBitangent',
};

function shaderText(declarations: readonly (readonly string[])[], body: readonly string[]): string {
  const groups = declarations.filter((lines) => lines.length).map((lines) => lines.join('\n'));
  return `${[HEADING, ...groups, ['void main() {', ...body.map((line) => `  ${line}`), '}'].join('\n')].join('\n\n')}\n`;
}

/** A varying with an unknown name gets the uv if it is a vec2, and otherwise the colour. */
function sourceFor({ name, type }: StageInput): AttributeSource {
  return sourceNamed(name) ?? (typeName(type) === 'vec2' ? 'uv' : 'color');
}

/** Places the mesh, and feeds each varying that the fragment shader reads from the mesh's own data. */
export function defaultVertexShader(fragment: Analysis | undefined): string {
  const varyings = fragment ? variablesOf(fragment, 'input').filter(canBeFed) : [DEFAULT_VARYING];
  const taken = new Set(fragment?.globals.map(({ name }) => name));
  // A trailing underscore avoids a clash, and does not change what the name is bound to.
  const free = (name: string): string => (taken.has(name) ? `${name}_` : name);
  const sources = new Set<AttributeSource>(['position', ...varyings.map(sourceFor)]);
  return shaderText(
    [
      [`uniform mat4 ${free('transform')};`],
      [...sources].map((source) => `attribute vec4 ${free(ATTRIBUTES[source])};`),
      varyings.map(({ name, type }) => `varying ${typeName(type)} ${name};`),
    ],
    [
      `gl_Position = ${free('transform')} * ${free(ATTRIBUTES.position)};`,
      ...varyings.map(
        (varying) => `${varying.name} = ${fitted(free(ATTRIBUTES[sourceFor(varying)]), varying)};`,
      ),
    ],
  );
}

function fitted(attribute: string, { type }: StageInput): string {
  return type.kind === 'numeric' && type.rows < 4 ? `${attribute}.${'xyz'.slice(0, type.rows)}` : attribute;
}

/** Shows the colour that the vertex shader passes on, or else white. */
export function defaultFragmentShader(vertex: Analysis): string {
  const color = variablesOf(vertex, 'output').find(
    ({ name, type }) => sourceNamed(name) === 'color' && ['vec3', 'vec4'].includes(typeName(type)),
  );
  if (!color) return shaderText([], ['gl_FragColor = vec4(1.0);']);
  const type = typeName(color.type);
  return shaderText(
    [[`varying ${type} ${color.name};`]],
    [`gl_FragColor = ${type === 'vec4' ? color.name : `vec4(${color.name}, 1.0)`};`],
  );
}
