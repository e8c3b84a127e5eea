import type { Analysis } from '../../glsl/analysis';
import type { Dialect } from '../../glsl/dialects/dialect';
import { typeName, type Type } from '../../glsl/types';
import { varyingsOf, type Varying } from '../../glsl/varyings';
import { sourceNamed } from './attributes';
import { varyingConventionsOf, valueFor } from './default-varyings';
import { normalizedName } from './inference-context';

const HEADING = '// A default shader: edit it freely.';

export const isDefaultShader = ({ source }: Analysis): boolean => source.startsWith(HEADING);

/**
 * The variables that the default vertex shader may use. Only the used ones are declared, and each is bound by
 * its name.
 */
const AVAILABLE: readonly (readonly [head: string, names: string])[] = [
  ['uniform mat4', 'transform model view'],
  ['uniform mat3', 'worldInverseTranspose'],
  ['uniform vec3', 'lightWorldPosition cameraPosition'],
  ['uniform float', 'aspect'],
  ['attribute vec4', 'aPosition aNormal aColor aTexCoord aTangent aBitangent'],
];

function shaderText(declarations: readonly (readonly string[])[], body: readonly string[]): string {
  const groups = declarations.filter((lines) => lines.length).map((lines) => lines.join('\n'));
  return `${[HEADING, ...groups, ['void main() {', ...body.map((line) => `  ${line}`), '}'].join('\n')].join('\n\n')}\n`;
}

const declared = (type: Type, name: string): string =>
  type.kind === 'array' ? `${typeName(type.element)} ${name}[${type.length}];` : `${typeName(type)} ${name};`;

/**
 * Declares the same varyings as the other stage has, in blocks where it has blocks. Built-in ones need no
 * declaration.
 */
function declareVaryings(varyings: readonly Varying[], direction: 'in' | 'out'): string[] {
  const blocks = new Map<string, Varying[]>();
  const outsideBlocks = varyings.flatMap((varying) => {
    const [block, member] = varying.key.split('.');
    if (member) blocks.set(block, [...(blocks.get(block) ?? []), varying]);
    return member || block.startsWith('gl_') ? [] : `varying ${declared(varying.type, varying.name)}`;
  });
  return [
    ...outsideBlocks,
    ...[...blocks].flatMap(([block, members]) => [
      `${direction} ${block} {`,
      ...members.map(({ type, name, field }) => `  ${declared(type, field ?? name)}`),
      members[0].field ? `} ${members[0].symbol.name};` : '};',
    ]),
  ];
}

/**
 * Returns a vertex shader that transforms the mesh, and sets each of the fragment shader's varyings as its
 * name suggests.
 */
export function defaultVertexShader(fragment: Analysis | undefined, dialect: Dialect): string {
  const varyings = fragment
    ? varyingsOf(fragment).filter(
        ({ type }) => (type.kind === 'array' ? type.element : type).kind === 'numeric',
      )
    : [];
  const conventions = fragment && varyingConventionsOf(fragment, dialect, varyings);
  const assignments = varyings.flatMap((varying) => {
    const { name, key, type } = varying;
    const target = key.startsWith('gl_') ? key : name;
    const value = (conventions && valueFor(varying, conventions)) ?? '';
    return type.kind === 'array'
      ? Array.from({ length: Math.min(type.length ?? 0, 32) }, (_, i) => [`${target}[${i}]`, value])
      : [[target, value]];
  });
  const values = [
    ['gl_Position', 'transform * aPosition'],
    ...(fragment ? assignments : [['vertColor', 'aColor']]),
  ];
  const mentioned = new Set(values.flatMap(([, value]) => value.match(/\w+/g) ?? []));
  const taken = new Set(fragment?.globals.map(({ name }) => name));
  // A trailing underscore avoids a clash, and does not change what the name is bound to.
  const free = (name: string): string => (taken.has(name) ? `${name}_` : name);
  const declarations = (keyword: string): string[] =>
    AVAILABLE.filter(([head]) => head.startsWith(keyword)).flatMap(([head, names]) =>
      names.split(' ').flatMap((name) => (mentioned.has(name) ? `${head} ${free(name)};` : [])),
    );
  return shaderText(
    [
      declarations('uniform'),
      declarations('attribute'),
      fragment ? declareVaryings(varyings, 'out') : ['varying vec4 vertColor;'],
    ],
    values.map(([target, value]) => `${target} = ${value.replace(/(?<![.\w])[A-Za-z]\w*\b(?!\()/g, free)};`),
  );
}

/** Returns a fragment shader that shows the vertex shader's colour, or else its normal as a colour, or else white. */
export function defaultFragmentShader(vertex: Analysis): string {
  const vectors = varyingsOf(vertex).filter(({ type }) => ['vec3', 'vec4'].includes(typeName(type)));
  const color =
    vectors.find(({ name, field }) => sourceNamed(field ?? name) === 'color') ??
    vectors.find(({ name }) => /colou?r|intensity/.test(normalizedName(name)));
  const shown = color ?? vectors.find(({ name }) => /norm/.test(normalizedName(name)));
  if (!shown) return shaderText([], ['gl_FragColor = vec4(1.0);']);
  const name = shown.name.replace(/^gl_(Front|Back)/, 'gl_');
  const value = color
    ? typeName(color.type) === 'vec4'
      ? name
      : `vec4(${name}, 1.0)`
    : `vec4(0.5 + 0.5 * normalize(${name}.xyz), 1.0)`;
  return shaderText([declareVaryings([shown], 'in')], [`gl_FragColor = ${value};`]);
}
