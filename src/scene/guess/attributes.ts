import type { StageInput } from '../../glsl/interface';
import type { AttributeSource } from '../../project/types';
import { byStem, stemOf } from './words';

const PREFIXES = ['a', 'v', 'f', 'i', 'in', 'attr', 'vs', 'vert', 'vertex', 'frag', 'our'];

const SOURCES = byStem<AttributeSource>([
  ['position', 'position pos vertex vert vertices point coordinates coords positionmodelspace'],
  ['normal', 'normal norm nor normals normalmodelspace eyenormal worldnormal'],
  ['color', 'color colour col colors'],
  ['uv', 'uv uv0 uvs st tex texcoord texcoord0 texcoords texturecoord texturecoords texturecoordinate'],
  ['tangent', 'tangent tangentmodelspace'],
  ['bitangent', 'bitangent binormal bitangentmodelspace'],
]);

/** The mesh data that an attribute's or varying's name suggests. */
export function sourceNamed(name: string): AttributeSource | undefined {
  return SOURCES.get(stemOf(name, PREFIXES));
}

/** Meshes hold floats, so only floats and their vectors can be fed. */
export function canBeFed({ type }: StageInput): boolean {
  return type.kind === 'numeric' && type.base === 'float' && type.columns === 1;
}

/** When no name means the position, the first vector with an unknown name is taken for it. */
export function guessAttributes(attributes: readonly StageInput[]): Map<string, AttributeSource | null> {
  const guesses = new Map(
    attributes.map((input) => [input.name, (canBeFed(input) && sourceNamed(input.name)) || null]),
  );
  const unknown = attributes.filter(
    (input) =>
      canBeFed(input) && !guesses.get(input.name) && input.type.kind === 'numeric' && input.type.rows > 1,
  );
  const position = unknown.find(({ used }) => used) ?? unknown.at(0);
  if (position && ![...guesses.values()].includes('position')) guesses.set(position.name, 'position');
  return guesses;
}
