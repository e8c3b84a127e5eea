import type { StageInput } from '../../glsl/interface';
import { typeName } from '../../glsl/types';
import type { AttributeSource, Supply } from '../../project/types';
import type { InferenceContext } from './inference-context';
import { readsSource, rigSourceNamed } from './rigging';
import { byStem, stemOf, wordsOf } from './words';

const PREFIXES = 'a v f i in out attr attrib vs vert vertex frag our gl mc'.split(' ');

const SOURCES = byStem<AttributeSource>([
  ['position', 'position pos vertex vert vertices point coordinates coords coord squarevertices vpos'],
  ['normal', 'normal norm nor normals eyenormal worldnormal'],
  ['color', 'color colour col colors frontcolor customcolor'],
  [
    'uv',
    'uv uvs st tex texc texcoord texcoords texturecoord texturecoords texturecoordinate texturecoordinates multitexcoord texuv',
  ],
  ['tangent', 'tangent'],
  ['bitangent', 'bitangent binormal'],
]);

/** Attributes that get a term of the material. Some hosts pass the material with each vertex. */
const MATERIAL_TERMS = byStem<Supply>([
  ['ambient', 'ambient'],
  ['specular', 'specular'],
  ['emission', 'emissive emission'],
  ['shininess', 'shininess'],
]);

/** Returns the mesh data that an attribute's or varying's name suggests. */
export function sourceNamed(name: string): AttributeSource | undefined {
  const sourceOf = (prefixes: readonly string[]): AttributeSource | undefined =>
    SOURCES.get(stemOf(name, prefixes).replace(/((model|object|screen)space|\d+)$/, ''));
  // Each library has a prefix of its own, such as Cinder's `ci`, so any short first word is tried as a prefix.
  return (
    sourceOf(PREFIXES) ??
    sourceOf([
      ...PREFIXES,
      ...wordsOf(name)
        .slice(0, 1)
        .filter((word) => word.length <= 3),
    ])
  );
}

/** Whether a mesh can feed an attribute. Meshes hold floats, so only floats and their vectors can be fed. */
export function canBeFed({ type }: Pick<StageInput, 'type'>): boolean {
  return type.kind === 'numeric' && type.base === 'float' && type.columns === 1;
}

/**
 * Guesses the source of each attribute. If no name suggests the position, the position is the attribute that
 * reaches `gl_Position`, or else the first vector with an unknown name.
 */
export function guessAttributes(context: InferenceContext): Map<string, Supply | null> {
  const { attributes, flow } = context;
  const guesses = new Map(
    attributes.map((input) => [
      input.name,
      (canBeFed(input) && (sourceNamed(input.name) ?? MATERIAL_TERMS.get(input.name))) || null,
    ]),
  );
  for (const { name } of attributes) {
    const source = rigSourceNamed(name);
    if (source && (source !== 'weights' || readsSource(context, 'joints'))) guesses.set(name, source);
  }
  // Beside a position, a vec2 with a name such as `inCoord` holds texture coordinates.
  if (guesses.get(flow.position.attribute ?? '') === 'position')
    for (const { name, type } of attributes)
      if (
        name !== flow.position.attribute &&
        typeName(type) === 'vec2' &&
        /coord/i.test(name) &&
        guesses.get(name) === 'position'
      )
        guesses.set(name, 'uv');
  const unknown = attributes.filter(
    (input) =>
      canBeFed(input) && !guesses.get(input.name) && input.type.kind === 'numeric' && input.type.rows > 1,
  );
  const position =
    unknown.find(({ name }) => name === flow.position.attribute) ??
    (flow.position.attribute ? undefined : (unknown.find(({ used }) => used) ?? unknown.at(0)));
  if (position && !attributes.some(({ name, used }) => used && guesses.get(name) === 'position'))
    guesses.set(position.name, 'position');
  return guesses;
}
