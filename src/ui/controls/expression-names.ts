import { FUNCTIONS } from '../../expression/evaluate';
import { LIGHT_FIELDS, LIGHT_LISTS } from '../../scene/lighting';
import { SCENE_NAMES } from '../../scene/names';

/**
 * The names that expressions can use, for completion and for the reference. A function's summary starts with
 * its parameters.
 */
export const EXPRESSION_NAMES: readonly (readonly [name: string, summary: string])[] = [
  ...[...SCENE_NAMES].map(([name, { summary }]) => [name, summary] as const),
  ...[...FUNCTIONS.values()].map(
    ({ name, forms, summary }) => [`${name}(`, `${forms[0]}) ${summary}`] as const,
  ),
  ['world(', '"Name") A node’s frame in the world'],
  ['track(', '"Arm.rotation") A value of the model’s animation'],
  ['textureSize(', '"name") Of a sampler or a texture, in texels'],
  ['texture(', '"name", uv) An image’s colour, in a surface'],
  ['playTime(', '"name") Seconds into the sound that a sampler reads'],
  ['pixel(', '"Pass", mouse) A texel of a pass, from the frame before'],
  ['key(', '"w") 1 while the key is held on the picture, and otherwise 0'],
  ...[...LIGHT_LISTS.keys()].map((list) => [`${list}[0].`, [...LIGHT_FIELDS.keys()].join(', ')] as const),
  ...['material.', 'backMaterial.'].map(
    (side) =>
      [side, 'ambient, diffuse, specular, emission, shininess, metallic, roughness, opacity'] as const,
  ),
  ['PI', 'Half a turn'],
  ['TAU', 'A whole turn'],
];
