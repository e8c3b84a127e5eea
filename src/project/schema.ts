import * as v from 'valibot';
import { DIALECT_IDS } from '../glsl/dialects';
import { DEFAULT_BACKGROUND, DEFAULT_CAMERA, DEFAULT_STATE, DEFAULT_TITLE } from './defaults';
import { isDictionary, mapEntries, type Dictionary } from './dictionary';
import {
  ATTRIBUTE_SOURCES,
  BLEND_MODES,
  CLIP_DEPTHS,
  CLIP_YS,
  CULL_MODES,
  DRAW_MODES,
  FORMAT_VERSION,
  FRONT_FACES,
  GUESSED_PARTS,
  MESH_NAMES,
  type SceneNode,
  type UnguessedProject,
} from './types';

// Objects are loose: a field that we do not know is kept, and gets a warning (see unknown-fields.ts).

/** Like `v.record`, which drops keys such as `constructor` that are fair names for a uniform. */
function dictionary<T>(item: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, Dictionary<T>> {
  return v.lazy((input) => {
    if (isDictionary(input)) return v.object(mapEntries(input, () => item));
    return Array.isArray(input)
      ? v.never('Expected an object of names but received a list')
      : v.record(v.string(), item);
  });
}

/** Like a union of `plain` and `object`, but a fault inside an object keeps its own path. */
function plainOrObject<A, B>(
  plain: v.GenericSchema<unknown, A>,
  object: v.GenericSchema<unknown, B>,
): v.GenericSchema<unknown, A | B> {
  return v.lazy((input) =>
    input === undefined ? v.union([plain, object]) : isDictionary(input) ? object : plain,
  );
}

const number = v.pipe(v.number(), v.finite());
const numbers = v.array(number);

export const sliderSchema = v.looseObject({
  value: number,
  min: v.optional(number),
  max: v.optional(number),
});

const variable = plainOrObject(
  v.string('Expected an expression, or a slider such as { "value": 1 }'),
  sliderSchema,
);

export const textureSchema = v.looseObject({ texture: v.string() });

const binding = plainOrObject(
  v.union(
    [v.string(), number, v.boolean(), v.array(v.union([number, v.boolean()]))],
    'Expected an expression, a number, true, false or one flat list of numbers',
  ),
  textureSchema,
);

export const stateSchema = v.looseObject({
  cull: v.optional(v.picklist(CULL_MODES), DEFAULT_STATE.cull),
  frontFace: v.optional(v.picklist(FRONT_FACES), DEFAULT_STATE.frontFace),
  depthTest: v.optional(v.boolean(), DEFAULT_STATE.depthTest),
  blend: v.optional(v.picklist(BLEND_MODES), DEFAULT_STATE.blend),
  wireframe: v.optional(v.boolean(), DEFAULT_STATE.wireframe),
});

const shaders = { vertex: v.optional(v.string()), fragment: v.optional(v.string()) };

const programGuesses = v.object({
  ...shaders,
  dialect: v.picklist(DIALECT_IDS),
  uniforms: dictionary(v.object({ type: v.string(), expression: v.optional(v.string()) })),
  attributes: dictionary(v.nullable(v.picklist(ATTRIBUTE_SOURCES))),
});

export const programSchema = v.looseObject({
  ...shaders,
  dialect: v.optional(v.picklist(['auto', ...DIALECT_IDS]), 'auto'),
  uniforms: v.optional(dictionary(binding), {}),
  attributes: v.optional(dictionary(v.picklist(ATTRIBUTE_SOURCES)), {}),
  state: v.optional(stateSchema, {}),
  auto: v.optional(programGuesses),
});

export const meshSchema = v.looseObject({
  position: numbers,
  color: v.optional(numbers),
  normal: v.optional(numbers),
  uv: v.optional(numbers),
  indices: v.optional(v.array(v.pipe(v.number(), v.integer(), v.minValue(0)))),
  mode: v.optional(v.picklist(DRAW_MODES)),
});

export const stepSchema = v.looseObject({ expression: v.string(), off: v.optional(v.boolean()) });

const node: v.GenericSchema<unknown, SceneNode> = v.lazy(() => nodeSchema);

export const nodeSchema = v.looseObject({
  // A node with no name is given one when the project is opened.
  name: v.optional(v.string(), ''),
  transform: v.optional(v.array(plainOrObject(v.string(), stepSchema))),
  mesh: v.optional(plainOrObject(v.picklist(MESH_NAMES), meshSchema)),
  program: v.optional(v.string()),
  uniforms: v.optional(dictionary(binding)),
  children: v.optional(v.array(node)),
  use: v.optional(v.string()),
});

export const clipSchema = v.looseObject({
  depth: v.optional(v.picklist(CLIP_DEPTHS), DEFAULT_CAMERA.clip.depth),
  y: v.optional(v.picklist(CLIP_YS), DEFAULT_CAMERA.clip.y),
});

export const cameraSchema = v.looseObject({
  view: v.optional(v.string(), DEFAULT_CAMERA.view),
  projection: v.optional(v.string(), DEFAULT_CAMERA.projection),
  clip: v.optional(clipSchema, {}),
});

export const projectSchema = v.looseObject({
  $schema: v.optional(v.string()),
  type: v.literal('clipspace'),
  version: v.literal(FORMAT_VERSION),
  title: v.optional(v.string(), DEFAULT_TITLE),
  notes: v.optional(v.string()),
  variables: v.optional(dictionary(variable), {}),
  programs: v.optional(dictionary(programSchema), {}),
  scene: v.optional(v.array(node)),
  camera: v.optional(cameraSchema),
  background: v.optional(v.pipe(numbers, v.minLength(3), v.maxLength(4)), [...DEFAULT_BACKGROUND]),
  auto: v.optional(v.array(v.picklist(GUESSED_PARTS)), []),
}) satisfies v.GenericSchema<unknown, UnguessedProject>;
