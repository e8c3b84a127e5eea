import * as v from 'valibot';
import { STAGES } from '../glsl/diagnostic';
import { DIALECT_IDS } from '../glsl/dialects/index';
import { DEFAULT_BACKGROUND, DEFAULT_CAMERA, DEFAULT_TITLE } from './defaults';
import { isDictionary, mapEntries, type Dictionary } from './dictionary';
import {
  MAX_CHECKS,
  MAX_INSTANCES,
  MAX_LEVELS,
  MAX_LOOP_LIMIT,
  MAX_OUTPUTS,
  MAX_PASSES,
  MAX_PICTURE_SIDE,
  MAX_TARGET_SCALE,
  MAX_TEXTURE_SIDE,
  MAX_TURNS,
} from './limits';
import { plainOrObject } from './plain-or-object';
import { stateOverrideSchema, stateSchema } from './render-state/registry';
import { SIGNAL_NAMES } from './signals';
import { madeAssetSchemas, samplerFields } from './texture-schema';
import {
  CHECK_KINDS,
  CLIP_DEPTHS,
  CLIP_YS,
  CODE_TARGETS,
  DRAW_MODES,
  FILE_ASSET_TYPES,
  FILTERS,
  FORMAT_VERSION,
  GHOSTS,
  GIZMOS,
  GUESSED_PARTS,
  LAYOUTS,
  LIGHT_TYPES,
  MATERIAL_MAPS,
  MESH_NAMES,
  OVERLAYS,
  PANELS,
  PREVIOUS_FRAME,
  READINGS,
  SAMPLER_ROLES,
  SORTS,
  SPACES,
  SUPPLIES,
  TARGET_FORMATS,
  TEXTURE_NAMES,
  WRAPS,
  type MeshDescription,
  type Project,
  type SceneNode,
  type UnguessedProject,
} from './types';

// Objects allow unknown fields, which are kept and get a warning (see unknown-fields.ts).

/** Replaces `v.record`, which drops keys such as `constructor` that are valid names for a uniform. */
function dictionary<T>(item: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, Dictionary<T>> {
  return v.lazy((input) => {
    if (isDictionary(input)) return v.object(mapEntries(input, () => item));
    return Array.isArray(input)
      ? v.never('Expected an object of names but received a list')
      : v.record(v.string(), item);
  });
}

export const number = v.pipe(v.number(), v.finite());
const numbers = v.array(number);
export const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const color = v.pipe(numbers, v.minLength(3), v.maxLength(4));

export const sliderSchema = v.looseObject({
  value: number,
  min: v.optional(number),
  max: v.optional(number),
  isAngle: v.optional(v.boolean()),
});

const variable = plainOrObject(
  v.string('Expected an expression, or a slider such as { "value": 1 }'),
  sliderSchema,
);

export const textureSchema = v.looseObject({
  texture: v.optional(v.string()),
  depth: v.optional(v.boolean()),
  output: v.optional(index),
  filter: v.optional(v.picklist(FILTERS)),
  wrap: v.optional(v.picklist(WRAPS)),
  mipmap: v.optional(v.boolean()),
  flip: v.optional(v.boolean()),
  ...samplerFields,
});

const binding = plainOrObject(
  v.union(
    [v.string(), number, v.boolean(), v.array(v.union([number, v.boolean()]))],
    'Expected an expression, a number, true, false or one flat list of numbers',
  ),
  textureSchema,
);

const shaders = { vertex: v.optional(v.string()), fragment: v.optional(v.string()) };

const programGuesses = v.object({
  ...shaders,
  dialect: v.picklist(DIALECT_IDS),
  uniforms: dictionary(
    v.object({
      type: v.string(),
      expression: v.optional(v.string()),
      texture: v.optional(v.picklist([...TEXTURE_NAMES, ...SIGNAL_NAMES, PREVIOUS_FRAME])),
      map: v.optional(v.picklist(MATERIAL_MAPS)),
      role: v.optional(v.picklist(SAMPLER_ROLES)),
      flip: v.optional(v.boolean()),
      start: v.optional(number),
      file: v.optional(v.string()),
      buffer: v.optional(v.string()),
      sampling: v.optional(
        v.object({
          ...v.pick(textureSchema, ['filter', 'wrap', 'mipmap', 'minFilter']).entries,
          clampsOddSizes: v.optional(v.boolean()),
        }),
      ),
    }),
  ),
  attributes: dictionary(v.nullable(v.picklist(SUPPLIES))),
});

export const programSchema = v.looseObject({
  ...shaders,
  dialect: v.optional(v.picklist(['auto', ...DIALECT_IDS]), 'auto'),
  uniforms: v.optional(dictionary(binding), {}),
  attributes: v.optional(dictionary(v.picklist(SUPPLIES)), {}),
  state: v.optional(stateSchema, {}),
  expect: v.optional(v.array(v.string())),
  defines: v.optional(v.array(v.string())),
  copyOf: v.optional(v.string()),
  chunks: v.optional(dictionary(v.string())),
  auto: v.optional(programGuesses),
});

export const attributeSchema = v.looseObject({
  size: v.picklist([1, 2, 3, 4, 6, 8, 9, 12, 16], 'Expected 1 to 4, or the size of a matrix, such as 16'),
  data: numbers,
  divisor: v.optional(v.pipe(index, v.maxValue(MAX_INSTANCES))),
});

const meshSchema = v.looseObject({
  position: v.optional(numbers),
  count: v.optional(index),
  attributes: v.optional(dictionary(attributeSchema)),
  color: v.optional(numbers),
  normal: v.optional(numbers),
  uv: v.optional(numbers),
  indices: v.optional(v.array(index)),
  mode: v.optional(v.picklist(DRAW_MODES)),
});

const modelMeshSchema = v.looseObject({ asset: v.string(), part: v.optional(index) });
const segments = v.pipe(index, v.minValue(1, 'Expected a whole number from 1'));
const surfaceMeshSchema = v.looseObject({
  surface: v.string(),
  segments: v.optional(v.pipe(v.array(segments), v.length(2, 'Expected two numbers, for u and v'))),
});
const meshName = v.picklist(MESH_NAMES);
export const schemaOfMesh = (
  mesh: object,
): typeof meshSchema | typeof modelMeshSchema | typeof surfaceMeshSchema =>
  'asset' in mesh ? modelMeshSchema : 'surface' in mesh ? surfaceMeshSchema : meshSchema;
const mesh: v.GenericSchema<unknown, MeshDescription> = v.lazy((input) => {
  if (input === undefined) return v.union([meshName, meshSchema, modelMeshSchema, surfaceMeshSchema]);
  return isDictionary(input) ? schemaOfMesh(input) : meshName;
});

export const fileAssetSchema = v.looseObject({
  type: v.picklist(FILE_ASSET_TYPES),
  content: v.optional(v.string()),
  data: v.optional(v.string()),
  width: v.optional(index),
  height: v.optional(index),
});
export const cubeAssetSchema = v.looseObject({
  type: v.literal('cube'),
  faces: v.pipe(v.array(v.string()), v.length(6, 'Expected the names of six images')),
});

export const stepSchema = v.looseObject({ expression: v.string(), off: v.optional(v.boolean()) });

const triple = v.optional(v.pipe(numbers, v.length(3, 'Expected three numbers')));

export const lightSchema = v.looseObject({
  type: v.optional(v.picklist(LIGHT_TYPES)),
  color: triple,
  ambient: triple,
  specular: triple,
  falloff: triple,
  angle: v.optional(number),
  softness: v.optional(number),
  exponent: v.optional(number),
});

export const surfaceSchema = v.looseObject({
  ambient: triple,
  diffuse: triple,
  specular: triple,
  emission: triple,
  shininess: v.optional(number),
});

export const materialSchema = v.looseObject({
  ...surfaceSchema.entries,
  back: v.optional(surfaceSchema),
  ...v.entriesFromList(MATERIAL_MAPS, v.optional(textureSchema)),
  ...v.entriesFromList(
    ['metallic', 'roughness', 'opacity', 'normalScale', 'occlusionStrength'],
    v.optional(number),
  ),
  emissionFactor: triple,
});

export const skinSchema = v.looseObject({
  joints: v.pipe(v.array(v.string()), v.minLength(1, 'Expected the name of at least one node')),
  inverseBind: v.optional(v.string()),
});

export const animationSchema = v.looseObject({
  asset: v.string(),
  clip: v.optional(v.string()),
  time: v.optional(v.string()),
  loop: v.optional(v.boolean()),
});

const node: v.GenericSchema<unknown, SceneNode> = v.lazy(() => nodeSchema);

const count = v.optional(
  v.union([index, v.string()], 'Expected a whole number from 0, or an expression in quotes'),
);

export const nodeSchema = v.looseObject({
  // A node with no name is given one when the project is opened.
  name: v.optional(v.string(), ''),
  transform: v.optional(v.array(plainOrObject(v.string(), stepSchema))),
  mesh: v.optional(mesh),
  program: v.optional(v.string()),
  uniforms: v.optional(dictionary(binding)),
  children: v.optional(v.array(node)),
  use: v.optional(v.string()),
  repeat: count,
  instances: count,
  attributes: v.optional(
    dictionary(plainOrObject(v.string('Expected an expression, or a size and data'), attributeSchema)),
  ),
  skin: v.optional(skinSchema),
  morph: v.optional(v.array(v.union([number, v.string()]))),
  animation: v.optional(animationSchema),
  light: v.optional(lightSchema),
  material: v.optional(materialSchema),
  state: v.optional(stateOverrideSchema),
  hidden: v.optional(v.boolean()),
  axes: v.optional(v.boolean()),
  expect: v.optional(v.array(v.string())),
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

const FRACTIONS = 'Expected left, bottom, width and height, as fractions of the canvas from 0 to 1';
const fraction = v.pipe(v.number(), v.minValue(0, FRACTIONS), v.maxValue(1, FRACTIONS));

const countUpTo = (limit: number, what: string): v.GenericSchema<unknown, number> =>
  v.pipe(index, v.minValue(1), v.maxValue(limit, `There are more than the limit of ${limit} ${what}`));

export const targetSchema = v.looseObject({
  format: v.optional(v.picklist(TARGET_FORMATS)),
  size: v.optional(
    v.pipe(
      v.array(v.pipe(index, v.minValue(1), v.maxValue(MAX_TEXTURE_SIDE))),
      v.length(2, 'Expected a width and a height'),
    ),
  ),
  antialias: v.optional(v.boolean()),
  keep: v.optional(v.boolean()),
  scale: v.optional(v.pipe(number, v.gtValue(0), v.maxValue(MAX_TARGET_SCALE))),
  outputs: v.optional(countUpTo(MAX_OUTPUTS, 'outputs')),
  backgrounds: v.optional(v.array(color)),
  cube: v.optional(v.boolean()),
  levels: v.optional(countUpTo(MAX_LEVELS, 'mip levels')),
});
export const passSchema = v.looseObject({
  // A pass with no name is given one when the project is opened.
  name: v.optional(v.string(), ''),
  camera: v.optional(cameraSchema),
  viewport: v.optional(v.pipe(v.array(fraction), v.length(4, FRACTIONS))),
  nodes: v.optional(v.array(v.string())),
  quad: v.optional(v.boolean()),
  program: v.optional(v.string()),
  uniforms: v.optional(dictionary(binding)),
  state: v.optional(stateOverrideSchema),
  sort: v.optional(v.picklist(SORTS)),
  target: v.optional(targetSchema),
  background: v.optional(color),
  repeat: v.optional(v.union([countUpTo(MAX_TURNS, 'turns'), v.string()])),
  repeatSampler: v.optional(v.string()),
  depthFrom: v.optional(v.string()),
  colorFrom: v.optional(v.string()),
});

const side = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_PICTURE_SIDE));

export const canvasSchema = v.looseObject({ width: side, height: side });

export const startSchema = v.looseObject({
  view: v.optional(v.picklist(LAYOUTS)),
  space: v.optional(v.picklist(SPACES)),
  pass: v.optional(v.string()),
  node: v.optional(v.string()),
  vertex: v.optional(index),
  panel: v.optional(v.picklist(PANELS)),
  overlays: v.optional(v.array(v.picklist(OVERLAYS))),
  gizmo: v.optional(v.picklist(GIZMOS)),
  play: v.optional(v.picklist(READINGS)),
  code: v.optional(v.picklist(CODE_TARGETS)),
  stage: v.optional(v.picklist(STAGES)),
  lines: v.optional(v.pipe(v.array(index), v.length(2, 'Expected the first and the last line'))),
});

export const checkSchema = v.looseObject({
  kind: v.picklist(CHECK_KINDS),
  title: v.optional(v.string(), ''),
  expression: v.optional(v.string()),
  node: v.optional(v.string()),
  tolerance: v.optional(v.pipe(number, v.minValue(0))),
});
export const exerciseSchema = v.looseObject({
  id: v.optional(v.string()),
  checks: v.optional(
    v.pipe(
      v.array(checkSchema),
      v.maxLength(MAX_CHECKS, `There are more than the limit of ${MAX_CHECKS} checks`),
    ),
    [],
  ),
  // The target is restored afterwards, as a project of its own.
  target: v.optional(v.looseObject({}), {}) as unknown as v.GenericSchema<unknown, Project>,
  ghost: v.optional(v.picklist(GHOSTS), 'pose'),
  given: v.optional(v.array(v.string()), []),
  givenUniforms: v.optional(
    v.array(
      v.object({
        name: v.string(),
        program: v.optional(v.string()),
        node: v.optional(v.string()),
        pass: v.optional(v.string()),
      }),
    ),
  ),
  judgesCamera: v.optional(v.boolean(), false),
  withhold: v.optional(v.boolean(), false),
  hints: v.optional(v.array(v.string()), []),
  solution: v.optional(v.string(), ''),
});

export const projectSchema = v.looseObject({
  $schema: v.optional(v.string()),
  type: v.literal('clipspace'),
  version: v.literal(FORMAT_VERSION),
  title: v.optional(v.string(), DEFAULT_TITLE),
  notes: v.optional(v.string()),
  variables: v.optional(dictionary(variable), {}),
  programs: v.optional(dictionary(programSchema), {}),
  includes: v.optional(dictionary(v.string())),
  assets: v.optional(
    dictionary(v.variant('type', [fileAssetSchema, cubeAssetSchema, ...Object.values(madeAssetSchemas)])),
  ),
  scene: v.optional(v.array(node)),
  camera: v.optional(cameraSchema),
  passes: v.optional(
    v.pipe(
      v.array(passSchema),
      v.maxLength(MAX_PASSES, `There are more than the limit of ${MAX_PASSES} passes`),
    ),
  ),
  canvas: v.optional(canvasSchema),
  start: v.optional(startSchema),
  exercise: v.optional(exerciseSchema),
  preset: v.optional(v.string()),
  expect: v.optional(v.array(v.string())),
  loopLimit: v.optional(v.pipe(index, v.minValue(1), v.maxValue(MAX_LOOP_LIMIT))),
  background: v.optional(color, [...DEFAULT_BACKGROUND]),
  auto: v.optional(v.array(v.picklist(GUESSED_PARTS)), []),
}) satisfies v.GenericSchema<unknown, UnguessedProject>;
