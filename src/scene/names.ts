import { scalar, square, vector, type Refusal, type Value } from '../expression/value';
import { inverse, multiply, normalMatrixOf, type Matrix } from '../math/matrix';
import type { Models } from './meshes/catalogue';

/** When, and for what size of picture, a project is evaluated. */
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
  /** A shot has its own earlier frames, and its own place in each video. */
  isShot?: boolean;
  /** The webcam's picture, while it is on. `taken` differs from one picture to the next. */
  webcam?: { width: number; height: number; taken: number };
  /** The most pixels that a slow shader may draw into a texture. */
  maxPixels?: number;
  /** Without them, a node whose mesh is a model draws nothing. */
  models?: Models;
}

export type Space = 'model' | 'view' | 'projection';

/** A matrix is refused while it is itself being evaluated. */
export interface Surroundings {
  frameInputs: FrameInputs;
  lightCount: number;
  matrix(space: Space | 'modelview'): Matrix | Refusal;
}

interface SceneName {
  summary: string;
  /** The input that it follows when the project does not change. */
  dependency?: 'time' | 'mouse';
  value(surroundings: Surroundings): Value | Refusal;
}

const FRAMES_PER_SECOND = 60;

export const frameAt = (time: number): number => Math.floor(FRAMES_PER_SECOND * time);

/** A hair past the frame's start, so that rounding never gives the frame before. */
export const startOfFrame = (frame: number): number => (frame > 0 ? frame / FRAMES_PER_SECOND + 1e-9 : 0);

function from(
  space: Space | 'modelview',
  finish: (matrix: Matrix) => Value | Refusal = square,
): SceneName['value'] {
  return (surroundings) => {
    const matrix = surroundings.matrix(space);
    return typeof matrix === 'string' ? matrix : finish(matrix);
  };
}

function transform(surroundings: Surroundings): Value | Refusal {
  const projection = surroundings.matrix('projection');
  if (typeof projection === 'string') return projection;
  const modelview = surroundings.matrix('modelview');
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

/** The names that the scene gives to expressions. */
export const SCENE_NAMES: ReadonlyMap<string, SceneName> = new Map(
  Object.entries<SceneName>({
    model: { summary: 'The node’s frame in the world', value: from('model') },
    view: { summary: 'From world to eye', value: from('view') },
    projection: { summary: 'From eye to clip space', value: from('projection') },
    modelview: { summary: 'view * model', value: from('modelview') },
    transform: { summary: 'projection * view * model', value: transform },
    normalMatrix: { summary: 'Takes normals to eye space', value: from('modelview', normalMatrix) },
    eye: { summary: 'The camera’s position in the world', value: from('view', eye) },
    time: { summary: 'Seconds', dependency: 'time', value: ({ frameInputs }) => scalar(frameInputs.time) },
    frame: {
      summary: 'floor(60 * time)',
      dependency: 'time',
      value: ({ frameInputs }) => scalar(frameAt(frameInputs.time)),
    },
    resolution: {
      summary: 'The view’s size in pixels',
      value: ({ frameInputs }) => vector([frameInputs.width, frameInputs.height]),
    },
    aspect: {
      summary: 'Width ÷ height',
      value: ({ frameInputs }) => scalar(frameInputs.width / frameInputs.height),
    },
    lightCount: { summary: 'How many lights are on', value: ({ lightCount }) => scalar(lightCount) },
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
