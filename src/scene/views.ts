import { cameraOf, passesOf } from '../project/passes';
import type { Camera, Project, Size } from '../project/types';
import type { Moment } from './names';

/** From the bottom left. */
export interface Rectangle extends Size {
  x: number;
  y: number;
}

/** A pass with its defaults filled in, for one size of canvas. */
export interface View {
  index: number;
  name: string;
  camera: Camera;
  cameraPath: string;
  /** In whole drawing-buffer pixels. */
  rectangle: Rectangle;
  nodes: readonly string[] | undefined;
  background: readonly number[];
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
  return passesOf(project).map(
    ({ name, viewport = WHOLE_CANVAS, nodes, background = project.background }, index) => {
      const { camera, path } = cameraOf(project, index);
      return {
        index,
        name,
        camera,
        cameraPath: path,
        rectangle: rectangleOf(viewport, canvas),
        nodes,
        background,
      };
    },
  );
}

export function momentIn(
  { rectangle: { x, y, width, height } }: View,
  { time, mouse, mouseDrag }: Moment,
): Moment {
  const fromCorner = (value: number, i: number): number =>
    i < 2 ? value - [x, y][i] : Math.sign(value) * (Math.abs(value) - [x, y][i - 2]);
  return { time, width, height, mouse: mouse.map(fromCorner), mouseDrag: mouseDrag?.map(fromCorner) };
}

/** The largest place for a picture in the middle of a space, at its own proportions. */
export function letterbox(picture: Size, space: Size): Rectangle {
  const scale = Math.min(space.width / picture.width, space.height / picture.height);
  const [width, height] = [picture.width * scale, picture.height * scale];
  return { x: (space.width - width) / 2, y: (space.height - height) / 2, width, height };
}
