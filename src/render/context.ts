import type { Size } from '../project/types';

/** Resizing a canvas costs as much as making it, so it is worth knowing the size. */
export const newCanvas = (size?: Size): HTMLCanvasElement =>
  Object.assign(document.createElement('canvas'), size && { width: size.width, height: size.height });

/** Asking again gives the same one. Null when the browser has no WebGL2. */
export const screenContext = (canvas: HTMLCanvasElement): WebGL2RenderingContext | null =>
  canvas.getContext('webgl2', { alpha: false, antialias: true });

/** A size in CSS pixels, in the screen's own. */
export function inDevicePixels(size: Size): Size {
  const [width, height] = [size.width, size.height].map((side) => Math.round(side * devicePixelRatio) || 1);
  return { width, height };
}
