import type { Stage } from '../glsl/diagnostic';
import type { DialectId } from '../glsl/dialects';
import type { Dictionary } from './dictionary';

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
export const ATTRIBUTE_SOURCES = ['position', 'normal', 'color', 'uv', 'tangent', 'bitangent'] as const;
export const CULL_MODES = ['none', 'back', 'front'] as const;
export const BLEND_MODES = ['none', 'alpha', 'add'] as const;
export const FRONT_FACES = ['ccw', 'cw'] as const;
export const CLIP_DEPTHS = ['-1..1', '0..1', '1..-1'] as const;
export const CLIP_YS = ['up', 'down'] as const;

export type MeshName = (typeof MESH_NAMES)[number];
export type DrawMode = (typeof DRAW_MODES)[number];
export type AttributeSource = (typeof ATTRIBUTE_SOURCES)[number];

export interface Slider {
  value: number;
  min?: number;
  max?: number;
}

/** A string is an expression. */
export type Variable = Slider | string;

/** A string is an expression. A list holds matrices column by column, and arrays flat. */
export type Binding = string | number | boolean | (number | boolean)[] | { texture: string };

export interface RenderState {
  cull: (typeof CULL_MODES)[number];
  frontFace: (typeof FRONT_FACES)[number];
  depthTest: boolean;
  blend: (typeof BLEND_MODES)[number];
  wireframe: boolean;
}

export interface UniformGuess {
  /** The guess holds for as long as the uniform has this type. */
  type: string;
  /** Absent when the name has no known meaning. */
  expression?: string;
}

/** What was chosen automatically. It is stored, so that better guessing never changes an old picture. */
export interface ProgramGuesses extends Partial<Record<Stage, string>> {
  dialect: DialectId;
  uniforms: Dictionary<UniformGuess>;
  /** Null when the name has no known meaning. */
  attributes: Dictionary<AttributeSource | null>;
}

export interface Program extends Partial<Record<Stage, string>> {
  dialect: DialectId | 'auto';
  uniforms: Dictionary<Binding>;
  attributes: Dictionary<AttributeSource>;
  state: RenderState;
  auto: ProgramGuesses;
}

export interface TypedMesh {
  position: number[];
  color?: number[];
  normal?: number[];
  uv?: number[];
  indices?: number[];
  mode?: DrawMode;
}

export type Step = string | { expression: string; off?: boolean };

export interface SceneNode {
  name: string;
  transform?: Step[];
  mesh?: MeshName | TypedMesh;
  program?: string;
  uniforms?: Dictionary<Binding>;
  children?: SceneNode[];
  /** The node whose mesh and children this one repeats. */
  use?: string;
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

export const GUESSED_PARTS = ['scene', 'camera'] as const;

/** A project with every default and guess filled in: the value that undo, saves and links carry. */
export interface Project {
  type: 'clipspace';
  version: typeof FORMAT_VERSION;
  title: string;
  notes?: string;
  variables: Dictionary<Variable>;
  programs: Dictionary<Program>;
  scene: SceneNode[];
  camera: Camera;
  background: number[];
  /** The parts that were chosen to suit the shaders, and that the user has not changed since. */
  auto: (typeof GUESSED_PARTS)[number][];
}

export type UnguessedProgram = Omit<Program, 'auto'> & { auto?: ProgramGuesses };

/** A valid project that may still lack its guesses. */
export type UnguessedProject = Omit<Project, 'programs' | 'scene' | 'camera'> &
  Partial<Pick<Project, 'scene' | 'camera'>> & { programs: Dictionary<UnguessedProgram> };
