import { FLOAT, MAT4, scalar, square, vector, type Refusal, type Value } from '../expression/value';
import { IDENTITY, inverse, multiply, normalMatrixOf, type Matrix } from '../math/matrix';
import type { Vector } from '../math/vector';
import { MORPH_SLOTS, type LightType, type SurfaceMesh } from '../project/types';
import type { LastGood } from './last-good';
import type { Models } from './meshes/catalogue';
import type { Mesh } from './meshes/mesh';
import type { Rigging } from './rigging-host';

/** Returns a surface's mesh, or undefined if it has none. The evaluator's type is left out, since it imports this file. */
interface SurfaceSource {
  meshOf(surface: SurfaceMesh, evaluator: object, lastGood: LastGood): Mesh | undefined;
}

/** The keys that are in each state, by their `keyCode`. A press or a release lasts one frame, and each press toggles. */
export type KeyStates = Record<'down' | 'pressed' | 'toggled' | 'released', readonly number[]>;

/** A texel of a pass that an expression reads. */
export interface PixelRead {
  pass: string;
  x: number;
  y: number;
  /** Set once it has been read back. */
  color?: readonly number[];
}

/** A sound that loops. */
interface Sound {
  /** Seconds. */
  duration: number;
  texelsAt(frame: number): readonly number[];
}

/** One of the drawings of a pass that repeats, or that draws mip levels or a cube. Each is counted from 0. */
export interface Layer {
  turn: number;
  level: number;
  face?: number;
}

/** The inputs of a frame besides the project: the time, the size of the picture, the pointer and the media. */
export interface FrameInputs {
  /** Seconds. */
  time: number;
  /** Drawing-buffer pixels. */
  width: number;
  height: number;
  /** Pixels from the bottom left. */
  mouse: readonly number[];
  /** Shadertoy's `iMouse`, once the picture has been pressed. */
  mouseDrag?: readonly number[];
  /** True for a shot, which has its own previous frames and its own position in each video. */
  isShot?: boolean;
  /** The webcam's picture, while it is on. `taken` differs from one picture to the next. */
  webcam?: { width: number; height: number; taken: number };
  /** A shot has neither keys nor a microphone. */
  keys?: KeyStates;
  microphone?: readonly number[];
  /** The pixels that were read back after the frame before. */
  pixels?: readonly PixelRead[];
  /** The decoded sounds, by their hash. */
  sounds?: ReadonlyMap<string, Sound>;
  /** The most pixels that a slow shader may draw into a texture. */
  maxPixels?: number;
  /** The most GPU instances that one draw may have, where all of them would take too long. */
  maxInstances?: number;
  /** The loaded models. Without them, a node whose mesh is a model draws nothing. */
  models?: Models;
  /** Without it, every mesh has the pose in which it was saved. */
  rigging?: Rigging;
  layer?: Layer;
  /** A pass's `draws` are those of this face and level, for probes. */
  inspected?: Omit<Layer, 'turn'> & { pass: number };
  /** Makes the meshes of surfaces. It is fetched when a project first has one. Without it, they draw nothing. */
  surfaces?: SurfaceSource;
}

/**
 * An input that a frame has read, and that changes while the project does not. `feedback` is the previous frame's
 * picture. `keys` comes with the code of each key that was read, or with `keyboard` for the texture of them all.
 */
export type Dependency =
  'time' | 'mouse' | 'webcam' | 'feedback' | 'keys' | 'keyboard' | 'microphone' | number;

export type Space = 'model' | 'view' | 'projection';

/** What the scene's names are computed from. `matrix` refuses a matrix that is itself being evaluated. */
export interface NameContext {
  frameInputs: FrameInputs;
  /** Counts the lights of one kind that are on, or those of every kind. */
  lightCount(kind?: LightType): number;
  ambientLight(): Vector;
  /** Undefined for a node with no skin, or no morph weights. */
  rigged(name: 'jointMatrices' | 'morphWeights'): Value | Refusal | undefined;
  index(): number;
  matrix(space: Space | 'modelview'): Matrix | Refusal;
}

interface SceneName {
  summary: string;
  /** The input that changes its value while the project stays the same. */
  dependency?: 'time' | 'mouse';
  value(context: NameContext): Value | Refusal;
}

const FRAMES_PER_SECOND = 60;

export const frameAt = (time: number): number => Math.floor(FRAMES_PER_SECOND * time);

/** Returns a time just after the frame's start, in seconds, so that rounding never gives the frame before. */
export const startOfFrame = (frame: number): number => (frame > 0 ? frame / FRAMES_PER_SECOND + 1e-9 : 0);

function fromMatrix(
  space: Space | 'modelview',
  finish: (matrix: Matrix) => Value | Refusal = square,
): SceneName['value'] {
  return (context) => {
    const matrix = context.matrix(space);
    return typeof matrix === 'string' ? matrix : finish(matrix);
  };
}

function transform(context: NameContext): Value | Refusal {
  const projection = context.matrix('projection');
  if (typeof projection === 'string') return projection;
  const modelview = context.matrix('modelview');
  return typeof modelview === 'string' ? modelview : square(multiply(projection, modelview));
}

function normalMatrix(modelview: Matrix): Value | Refusal {
  const matrix = normalMatrixOf(modelview);
  return matrix ? square(matrix) : 'modelview is singular: it flattens space, so there is no normalMatrix.';
}

function eye(view: Matrix): Value | Refusal {
  const frame = inverse(view);
  return frame
    ? vector(frame.slice(12, 15).map((x) => x / frame[15]))
    : 'view is singular, so the eye has no position.';
}

const NO_JOINTS: Value = { type: MAT4, length: 1, data: IDENTITY, fitsAnyLength: true };
const NO_WEIGHTS: Value = {
  type: FLOAT,
  length: MORPH_SLOTS,
  data: new Array<number>(MORPH_SLOTS).fill(0),
  fitsAnyLength: true,
};

const countOf = (kind?: LightType): SceneName => ({
  summary: `How many ${kind ? `${kind} lights` : 'lights'} are on`,
  value: (context) => scalar(context.lightCount(kind)),
});

/** The names that the scene gives to expressions. */
export const SCENE_NAMES: ReadonlyMap<string, SceneName> = new Map(
  Object.entries<SceneName>({
    model: { summary: 'The node’s frame in the world', value: fromMatrix('model') },
    view: { summary: 'From world to eye', value: fromMatrix('view') },
    projection: { summary: 'From eye to clip space', value: fromMatrix('projection') },
    modelview: { summary: 'view * model', value: fromMatrix('modelview') },
    transform: { summary: 'projection * view * model', value: transform },
    normalMatrix: { summary: 'Takes normals to eye space', value: fromMatrix('modelview', normalMatrix) },
    eye: { summary: 'The camera’s position in the world', value: fromMatrix('view', eye) },
    time: { summary: 'Seconds', dependency: 'time', value: ({ frameInputs }) => scalar(frameInputs.time) },
    frame: {
      summary: 'floor(60 * time)',
      dependency: 'time',
      value: ({ frameInputs }) => scalar(frameAt(frameInputs.time)),
    },
    index: {
      summary: 'Which copy of a repeated node, or which turn of a pass, from 0',
      value: (context) => scalar(context.index()),
    },
    resolution: {
      summary: 'The view’s size in pixels',
      value: ({ frameInputs }) => vector([frameInputs.width, frameInputs.height]),
    },
    aspect: {
      summary: 'Width ÷ height',
      value: ({ frameInputs }) => scalar(frameInputs.width / frameInputs.height),
    },
    jointMatrices: {
      summary: 'The skin’s matrix for each joint, in object space',
      value: (context) => context.rigged('jointMatrices') ?? NO_JOINTS,
    },
    morphWeights: {
      summary: 'The weight of each morph target',
      value: (context) => context.rigged('morphWeights') ?? NO_WEIGHTS,
    },
    mipLevel: {
      summary: 'The mip level that the pass is drawing',
      value: ({ frameInputs }) => scalar(frameInputs.layer?.level ?? 0),
    },
    cubeFace: {
      summary: '0 to 5, for +x, −x, +y, −y, +z and −z',
      value: ({ frameInputs }) => scalar(frameInputs.layer?.face ?? 0),
    },
    lightCount: countOf(),
    pointLightCount: countOf('point'),
    directionalLightCount: countOf('directional'),
    spotLightCount: countOf('spot'),
    ambientLight: {
      summary: 'The sum of the lights’ ambient colours',
      value: (context) => vector(context.ambientLight()),
    },
    mouseDrag: {
      summary: 'Where the pointer was last dragged to, and where that began',
      dependency: 'mouse',
      value: ({ frameInputs }) =>
        vector(frameInputs.mouseDrag ?? [frameInputs.width / 2, frameInputs.height / 2, 0, 0]),
    },
    mouse: {
      summary: 'Pixels from the bottom left',
      dependency: 'mouse',
      value: ({ frameInputs }) => vector(frameInputs.mouse),
    },
  }),
);
