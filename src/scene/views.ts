import { MAX_CUBE_SIDE } from '../project/limits';
import { cameraOf, passesOf } from '../project/passes';
import type { Camera, Pass, Project, Size } from '../project/types';
import type { FrameInputs } from './names';

/** `x` and `y` are measured from the bottom left. */
export interface Rectangle extends Size {
  x: number;
  y: number;
}

/** A pass with its defaults filled in, for one size of canvas. */
export interface View extends Pass {
  index: number;
  camera: Camera;
  cameraPath: string;
  /** In whole drawing-buffer pixels. */
  rectangle: Rectangle;
  background: number[];
}

export const WHOLE_CANVAS: readonly number[] = [0, 0, 1, 1];

/** Edges are rounded, not sizes, so that views which touch leave no gap. */
function rectangleOf([left, bottom, across, up]: readonly number[], { width, height }: Size): Rectangle {
  const [x, y] = [Math.round(left * width), Math.round(bottom * height)];
  return {
    x,
    y,
    width: Math.max(1, Math.round((left + across) * width) - x),
    height: Math.max(1, Math.round((bottom + up) * height) - y),
  };
}

export function viewsOf(project: Project, canvas: Size): View[] {
  return passesOf(project).map((pass, index) => {
    const { viewport = WHOLE_CANVAS, background = project.background, target } = pass;
    const { camera, path } = cameraOf(project, index);
    const sides =
      target?.size ??
      [canvas.width, canvas.height].map((side) => Math.floor(side * (target?.scale ?? 1)) || 1);
    const [width, height] = target?.cube ? sides.map(() => Math.min(...sides, MAX_CUBE_SIDE)) : sides;
    const rectangle = target ? { x: 0, y: 0, width, height } : rectangleOf(viewport, canvas);
    return { ...pass, index, camera, cameraPath: path, rectangle, background };
  });
}

/**
 * Converts the canvas's frame inputs to a view's. For the pointer, a texture of another size counts as stretched over
 * the canvas.
 */
export function frameInputsIn(
  { rectangle: { x, y, width, height }, target }: View,
  onCanvas: FrameInputs,
): FrameInputs {
  const stretch = target ? [width / onCanvas.width, height / onCanvas.height] : [1, 1];
  const fromCorner = (value: number, i: number): number =>
    stretch[i % 2] * (i < 2 ? value - [x, y][i] : Math.sign(value) * (Math.abs(value) - [x, y][i - 2]));
  return {
    ...onCanvas,
    width,
    height,
    mouse: onCanvas.mouse.map(fromCorner),
    mouseDrag: onCanvas.mouseDrag?.map(fromCorner),
  };
}

/** Returns how many mip levels a texture of this size can have. */
export const levelsOf = ({ width, height }: Size): number => 32 - Math.clz32(Math.max(width, height));

/** Returns a size with the same proportions and at most about this many pixels. */
export function shrunk({ width, height }: Size, pixels: number): Size {
  const scale = Math.min(1, Math.sqrt(pixels / (width * height)));
  return { width: Math.ceil(scale * width), height: Math.ceil(scale * height) };
}

/** Returns the largest centred rectangle in `space` that has the picture's proportions. */
export function letterbox(picture: Size, space: Size): Rectangle {
  const scale = Math.min(space.width / picture.width, space.height / picture.height);
  const [width, height] = [picture.width * scale, picture.height * scale];
  return { x: (space.width - width) / 2, y: (space.height - height) / 2, width, height };
}
