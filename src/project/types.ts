import type { Stage } from '../glsl/diagnostic';
import type { DialectId } from '../glsl/dialects/index';
import type { SamplingHints } from '../glsl/preprocess/host-directives';
import type { Dictionary } from './dictionary';
import type { RenderState, StateOverride } from './render-state/registry';
import type { SignalName } from './signals';
import type { MadeAsset, SamplerDetails } from './texture-types';

export const FORMAT_VERSION = 1;

export const MESH_NAMES = [
  'cube',
  'sphere',
  'cylinder',
  'cone',
  'torus',
  'knot',
  'letter-f',
  'triangle',
  'quad',
  'rect',
  'plane',
  'axes',
] as const;
export const DRAW_MODES = [
  'triangles',
  'triangle-strip',
  'triangle-fan',
  'lines',
  'line-strip',
  'line-loop',
  'points',
] as const;
const ATTRIBUTE_SOURCES = ['position', 'normal', 'color', 'uv', 'tangent', 'bitangent'] as const;
/** An attribute that reads one of these gets the node's material, the same at every vertex. */
export const MATERIAL_TERMS = ['ambient', 'diffuse', 'specular', 'emission', 'shininess'] as const;
/** How many morph targets a shader can read as attributes. */
export const MORPH_SLOTS = 8;
/** A shader that reads one of these skins or morphs the mesh itself. */
export const RIG_SOURCES = [
  'joints',
  'weights',
  ...(['morph', 'morphNormal'] as const).flatMap((kind) =>
    Array.from({ length: MORPH_SLOTS }, (_, i) => `${kind}${i}` as const),
  ),
] as const;
/** `texture` is the base colour. */
export const MATERIAL_MAPS = [
  'texture',
  'normalMap',
  'specularMap',
  'shininessMap',
  'emissionMap',
  'opacityMap',
  'occlusionMap',
  'metallicRoughnessMap',
  'metallicMap',
  'roughnessMap',
] as const;
export const SUPPLIES = [...ATTRIBUTE_SOURCES, ...MATERIAL_TERMS, ...RIG_SOURCES] as const;
export const TEXTURE_NAMES = [
  'checker',
  'uv-grid',
  'noise',
  'normal-map',
  'flat-normal',
  'landscape',
  'sky',
  'white',
  'black',
] as const;
export const WEBCAM = 'webcam';
/** What the reader's own pass drew last time: its texture, or the canvas. */
export const PREVIOUS_FRAME = 'previous-frame';
export const FILTERS = ['linear', 'nearest'] as const;
export const MIN_FILTERS = [
  ...FILTERS,
  'linear-mipmap-linear',
  'linear-mipmap-nearest',
  'nearest-mipmap-linear',
  'nearest-mipmap-nearest',
] as const;
export const WRAPS = ['repeat', 'clamp', 'mirror'] as const;
export const TARGET_FORMATS = ['8-bit', 'half-float', 'float'] as const;
export const FILE_ASSET_TYPES = ['image', 'video', 'sound', 'model'] as const;
export const SAMPLER_ROLES = ['color', 'depth'] as const;
export const LIGHT_TYPES = ['point', 'directional', 'spot'] as const;
export const SORTS = ['far-to-near', 'near-to-far', 'blended-last'] as const;
export const CLIP_DEPTHS = ['-1..1', '0..1', '1..-1'] as const;
export const CLIP_YS = ['up', 'down'] as const;

export type MeshName = (typeof MESH_NAMES)[number];
export type DrawMode = (typeof DRAW_MODES)[number];
export type AttributeSource = (typeof ATTRIBUTE_SOURCES)[number];
export type MaterialMap = (typeof MATERIAL_MAPS)[number];
export type Supply = (typeof SUPPLIES)[number];
export type TextureName = (typeof TEXTURE_NAMES)[number];
export type LightType = (typeof LIGHT_TYPES)[number];

export interface Slider {
  value: number;
  min?: number;
  max?: number;
  /** Whether it is shown in degrees. Omitted: it is if it is used as an angle. */
  isAngle?: boolean;
}

/** A string is an expression. */
export type Variable = Slider | string;

export interface SamplerSettings extends Pick<SamplingHints, 'minFilter'>, SamplerDetails {
  filter: (typeof FILTERS)[number];
  wrap: (typeof WRAPS)[number];
  mipmap: boolean;
  /** Puts the picture's bottom row at v = 0, and not its top row. */
  flip: boolean;
}

/** A sampler's binding. The fields that it omits are automatic. */
export interface TextureBinding extends Partial<SamplerSettings> {
  magFilter?: SamplerSettings['filter'];
  /** The name of a pass, an asset or a built-in texture. */
  texture?: string;
  /** Reads a pass's depth, and not its colour. */
  depth?: boolean;
  /** Which of a pass's outputs is read, counted from 0. */
  output?: number;
}

/** A string is an expression. A list holds matrices column by column, and arrays flat. */
export type Binding = string | number | boolean | (number | boolean)[] | TextureBinding;

export interface UniformGuess {
  /** The guess holds for as long as the uniform has this type. */
  type: string;
  /** Absent when the name has no known meaning. */
  expression?: string;
  /** For a sampler. */
  texture?: TextureName | SignalName | typeof PREVIOUS_FRAME;
  /** The sampler reads the scene's colour or depth in place of `texture`, if there is one to read. */
  role?: (typeof SAMPLER_ROLES)[number];
  /** The sampler reads this map of the node's material, if it has one. */
  map?: MaterialMap;
  /** False when the shader's host puts an image's top row at v = 0. */
  flip?: boolean;
  /** The starting value of a uniform with no known meaning, if that is not 1. */
  start?: number;
  /** The asset or the pass that the shader names for this sampler. It is read in place of `texture`. */
  file?: string;
  /** The macro of the copy of this program whose pass the sampler reads, in place of `texture`. */
  buffer?: string;
  /** How the host reads any texture but a built-in one. With `clampsOddSizes`, only a power of two repeats. */
  sampling?: SamplingHints & { clampsOddSizes?: boolean };
}

/** What was guessed for a program. It is stored, so that better guessing never changes an old picture. */
export interface ProgramGuesses extends Partial<Record<Stage, string>> {
  dialect: DialectId;
  uniforms: Dictionary<UniformGuess>;
  /** Null when the name has no known meaning. */
  attributes: Dictionary<Supply | null>;
}

export interface Program extends Partial<Record<Stage, string>> {
  dialect: DialectId | 'auto';
  uniforms: Dictionary<Binding>;
  attributes: Dictionary<Supply>;
  state: RenderState;
  /** The codes of mistakes that are shown on purpose, which makes them hints. */
  expect?: string[];
  /** Macros that are defined as 1 before both shaders. */
  defines?: string[];
  /** The program that has the same shaders and bindings as this one. An edit to either changes both. */
  copyOf?: string;
  /** The chunks of three.js that the shaders include. They are stored, so that a newer three.js never changes an old picture. */
  chunks?: Dictionary<string>;
  auto: ProgramGuesses;
}

/** The data of one attribute. The shader's declaration says whether it is read as floats or as integers. */
export interface TypedAttribute {
  /** The numbers for each vertex or instance: 1 to 4, or all those of a matrix, column by column. */
  size: number;
  data: number[];
  /** How many instances share each value. With 0, each vertex has its own. */
  divisor?: number;
}

/** A string is an expression, which is evaluated for each GPU instance with `index` as its number. */
export type NodeAttribute = TypedAttribute | string;

export interface TypedMesh {
  position: number[];
  color?: number[];
  normal?: number[];
  uv?: number[];
  indices?: number[];
  mode?: DrawMode;
  /** By the name that the shader gives them, or by that of a source such as `color`. */
  attributes?: Dictionary<TypedAttribute>;
}

/** A typed mesh as it may be written. With no `position`, its `count` or its attributes say how many vertices it has. */
export interface WrittenMesh extends Partial<TypedMesh> {
  count?: number;
}

export interface ModelMesh {
  asset: string;
  /** Counted from 0. */
  part?: number;
}

/** A mesh that is made from a formula. */
export interface SurfaceMesh {
  /** An expression that gives a vec3 for each `u` and `v` from 0 to 1. */
  surface: string;
  /** How many pieces there are along u and along v. */
  segments?: number[];
}

export type MeshDescription = MeshName | WrittenMesh | ModelMesh | SurfaceMesh;

/** A file that belongs to the project. While the project is open or in storage, its bytes are kept apart from it. */
export interface FileAsset {
  type: (typeof FILE_ASSET_TYPES)[number];
  /** The SHA-256 of its bytes, in hexadecimal. */
  content?: string;
  /** Its bytes in base64: only in links, in files and for scripts. */
  data?: string;
  /** The size of an image or a video, in pixels. */
  width?: number;
  height?: number;
}

interface CubeAsset {
  type: 'cube';
  /** The names of six images: +x, −x, +y, −y, +z and −z. */
  faces: string[];
}

export type Asset = FileAsset | CubeAsset | MadeAsset;

export type Step = string | { expression: string; off?: boolean };

/** A light shines from its node's origin, along that node's −z. Colours have three channels. */
export interface Light {
  type?: LightType;
  color?: number[];
  ambient?: number[];
  specular?: number[];
  /** The light is divided by constant + linear × distance + quadratic × distance². */
  falloff?: number[];
  /**
   * For a spot: the angle from its axis to its rim in radians, the fraction of that angle which is a soft edge, and the
   * exponent of its cosine.
   */
  angle?: number;
  softness?: number;
  exponent?: number;
}

/** One side of a material. */
export interface Surface {
  ambient?: number[];
  diffuse?: number[];
  specular?: number[];
  emission?: number[];
  shininess?: number;
}

/** The numbers that a shader multiplies a material's maps by. */
export interface MaterialFactors {
  metallic?: number;
  roughness?: number;
  opacity?: number;
  normalScale?: number;
  occlusionStrength?: number;
  emissionFactor?: number[];
}

/** An automatic sampler reads the map that it is named after. */
export interface Material extends Surface, MaterialFactors, Partial<Record<MaterialMap, TextureBinding>> {
  /** The fields in which the back differs from the front. */
  back?: Surface;
}

export interface Skin {
  /** The names of nodes, in the order in which the mesh's `joints` attribute counts them. */
  joints: string[];
  /** An expression for a mat4 for each joint. Omitted: the model's own, or else the identity. */
  inverseBind?: string;
}

/** What `track` reads in expressions. */
export interface NodeAnimation {
  /** The model that has the clips. */
  asset: string;
  /** Omitted: the pose at rest. */
  clip?: string;
  /** An expression for the seconds into the clip. Omitted: `time`. */
  time?: string;
  /** Omitted: true. */
  loop?: boolean;
}

export interface SceneNode {
  name: string;
  transform?: Step[];
  mesh?: MeshDescription;
  program?: string;
  uniforms?: Dictionary<Binding>;
  children?: SceneNode[];
  /** The node whose mesh and children this one repeats. */
  use?: string;
  /** How many times the node and its children appear, each time with another `index`. A string is an expression. */
  repeat?: number | string;
  /** How many GPU instances its draw has. A node with no mesh hands this and `attributes` to its children. */
  instances?: number | string;
  /** These rank above the mesh's own, so any mesh can have data for each instance. */
  attributes?: Dictionary<NodeAttribute>;
  /** These three apply to the node's descendants too. */
  skin?: Skin;
  /** The weight of each morph target. A string is an expression. */
  morph?: (number | string)[];
  animation?: NodeAnimation;
  light?: Light;
  /** Children inherit the material, field by field. */
  material?: Material;
  /** Overrides the state of the program and the pass. Children inherit it, field by field. */
  state?: StateOverride;
  /** Hides the node and its children. A node that uses it is still drawn. */
  hidden?: boolean;
  /** Shows the node's labelled axes over the picture. */
  axes?: boolean;
  /** Like a program's `expect`, for this node and its descendants. */
  expect?: string[];
}

export interface Clip {
  depth: (typeof CLIP_DEPTHS)[number];
  y: (typeof CLIP_YS)[number];
}

export interface Camera {
  view: string;
  projection: string;
  clip: Clip;
}

/** The texture that a pass draws into. It has the pass's name. */
export interface Target {
  format?: (typeof TARGET_FORMATS)[number];
  /** Width and height in pixels. Omitted: the canvas's. */
  size?: number[];
  /** Its size as a fraction of the canvas's, if it has no `size`. */
  scale?: number;
  /** One texture for each fragment output. */
  outputs?: number;
  /** The clear colour of each output. Omitted: the pass's background for the first, and zeros for the others. */
  backgrounds?: number[][];
  /** A cube map, which is drawn six times from the camera's eye. Its side is the shorter side of its size. */
  cube?: boolean;
  /** The pass is drawn once into each of this many mip levels. */
  levels?: number;
  /** Applies only to an 8-bit texture with one output. */
  antialias?: boolean;
  /**
   * The texture is not cleared, and starts each frame with the previous frame's picture. This turns `antialias` off.
   */
  keep?: boolean;
}

/** One drawing of the scene or of a quad, on the screen or into a texture. */
export interface Pass {
  name: string;
  /** Omitted: the project's camera. */
  camera?: Camera;
  /** Left, bottom, width and height, as fractions of the canvas. Omitted: all of it. */
  viewport?: number[];
  /** The nodes that it draws, with their children. Omitted: all. */
  nodes?: string[];
  /** Draws one quad that fills the pass, and no nodes. */
  quad?: boolean;
  /** The program that draws everything in the pass, in place of each node's own. */
  program?: string;
  /** These bindings rank below a node's overrides, and above the program's bindings. */
  uniforms?: Dictionary<Binding>;
  /** This ranks below a node's state, and above the program's. */
  state?: StateOverride;
  /** Draws the nodes by their distance from the eye. Omitted: in the tree's order. */
  sort?: (typeof SORTS)[number];
  /** Omitted: the pass draws to the screen. */
  target?: Target;
  /** A number or an expression: the pass is drawn that many times, and each turn reads the turn before. */
  repeat?: number | string;
  /** The sampler that reads the turn before. Omitted: it is chosen by what the samplers are bound to. */
  repeatSampler?: string;
  /** The earlier pass whose depth and stencil this one starts with. */
  depthFrom?: string;
  /** The earlier pass whose colour this one starts with, in place of its background. */
  colorFrom?: string;
  background?: number[];
}

export interface Size {
  width: number;
  height: number;
}

export const LAYOUTS = ['result', 'spaces', 'both'] as const;
export const SPACES = ['object', 'world', 'eye', 'clip', 'ndc', 'screen'] as const;
export const PANELS = ['uniforms', 'scene', 'camera', 'passes'] as const;
export const OVERLAYS = ['grid', 'axes', 'normals', 'lights', 'cameras', 'depth'] as const;
export const GIZMOS = ['none', 'move', 'rotate', 'scale', 'fly'] as const;
export const READINGS = ['fixed', 'moving'] as const;
export const CODE_TARGETS = ['processing', 'p5', 'glm', 'gl-matrix'] as const;

export type Layout = (typeof LAYOUTS)[number];
export type Overlay = (typeof OVERLAYS)[number];
export type Gizmo = (typeof GIZMOS)[number];
export type Reading = (typeof READINGS)[number];
export type CodeTarget = (typeof CODE_TARGETS)[number];

/** What the screen shows when the project is opened. */
export interface Start {
  view?: Layout;
  space?: (typeof SPACES)[number];
  pass?: string;
  node?: string;
  vertex?: number;
  panel?: (typeof PANELS)[number];
  overlays?: Overlay[];
  gizmo?: Gizmo;
  /** Plays the steps of `node`. */
  play?: Reading;
  /** Shows the scene as code in place of the shaders. */
  code?: CodeTarget;
  /** The editor that gets most of the room. */
  stage?: Stage;
  /** The first and the last of the lines of `stage` that matter, counted from 1. */
  lines?: number[];
}

export const CHECK_KINDS = ['expression', 'condition', 'vertices', 'picture'] as const;
export const GHOSTS = ['pose', 'picture', 'none'] as const;

/**
 * One check of an exercise. Every kind but `condition` compares the answer with the target, and so accepts any answer
 * with the same result.
 */
export interface Check {
  kind: (typeof CHECK_KINDS)[number];
  title: string;
  /** For kind `expression`, it must have the same value as in the target. For kind `condition`, it must be true. */
  expression?: string;
  /**
   * The node whose vertices are compared, or for which the expression is evaluated. Omitted: the vertices of all nodes,
   * or no node.
   */
  node?: string;
  tolerance?: number;
}

/** A uniform that is an input of an exercise. One of `program`, `node` and `pass` names the owner of its value. */
export interface GivenUniform {
  name: string;
  program?: string;
  node?: string;
  pass?: string;
}

export interface Exercise {
  /** The key under which a student's progress is stored. */
  id?: string;
  checks: Check[];
  /** The solved state. It has no assets of its own. */
  target: Project;
  ghost: (typeof GHOSTS)[number];
  /** The variables that the answer must work for at any value. */
  given: string[];
  /** The uniforms that it must work for. If they are not listed, they are recorded when the project opens. */
  givenUniforms?: GivenUniform[];
  /** True when the camera is part of the answer. Otherwise checks use the target's camera. */
  judgesCamera: boolean;
  /** Hides the app's own explanations and fixes. */
  withhold: boolean;
  /** Markdown. */
  hints: string[];
  solution: string;
}

export const GUESSED_PARTS = ['scene', 'camera'] as const;

/** A project with every default and guess filled in: the value that undo, saves and links carry. */
export interface Project {
  type: 'clipspace';
  version: typeof FORMAT_VERSION;
  title: string;
  notes?: string;
  variables: Dictionary<Variable>;
  programs: Dictionary<Program>;
  /** GLSL files by name, for `#include`. */
  includes?: Dictionary<string>;
  assets?: Dictionary<Asset>;
  scene: SceneNode[];
  camera: Camera;
  /** The passes, drawn in order. With none, there is one pass through `camera`. */
  passes?: Pass[];
  /** A fixed size for the drawing buffer, which is then shown letterboxed. */
  canvas?: Size;
  start?: Start;
  exercise?: Exercise;
  /** The id of the preset that it started as. */
  preset?: string;
  /** Like a program's `expect`, for every problem of the project. */
  expect?: string[];
  /** The limit of loop steps in one run of a shader. */
  loopLimit?: number;
  background: number[];
  /** The parts that were chosen to suit the shaders, and that the user has not changed since. */
  auto: (typeof GUESSED_PARTS)[number][];
}

export type UnguessedProgram = Omit<Program, 'auto'> & { auto?: ProgramGuesses };

/** A valid project that may still lack its guesses. */
export type UnguessedProject = Omit<Project, 'programs' | 'scene' | 'camera'> &
  Partial<Pick<Project, 'scene' | 'camera'>> & { programs: Dictionary<UnguessedProgram> };
