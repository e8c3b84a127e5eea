import type { Size } from '../project/types';

/** Pass the size if it is known: resizing a canvas costs as much as making it. */
export const newCanvas = (size?: Size): HTMLCanvasElement =>
  Object.assign(document.createElement('canvas'), size && { width: size.width, height: size.height });

/**
 * Returns the canvas's context, the same one on every call. Null when the browser has no WebGL2. If the first call has
 * `preserveDrawingBuffer`, the canvas can be copied at any time.
 */
export const screenContext = (
  canvas: HTMLCanvasElement,
  preserveDrawingBuffer: boolean = false,
): WebGL2RenderingContext | null =>
  canvas.getContext('webgl2', { alpha: false, antialias: true, stencil: true, preserveDrawingBuffer });

/** Converts a size from CSS pixels to device pixels. */
export function inDevicePixels(size: Size): Size {
  const [width, height] = [size.width, size.height].map((side) => Math.round(side * devicePixelRatio) || 1);
  return { width, height };
}
