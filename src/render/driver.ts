import { newId } from '../base/ids';

export function driverName(gl: WebGLRenderingContext | WebGL2RenderingContext): string {
  const own = String(gl.getParameter(gl.RENDERER));
  // Firefox reports the real name as RENDERER, and logs a warning if the extension is used.
  const info = own.includes('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null;
  return info ? String(gl.getParameter(info.UNMASKED_RENDERER_WEBGL)) : own;
}

/**
 * Returns the most loop steps that a loop guard can count on this driver. Mesa's software renderer silently leaves
 * every loop after 65,535 iterations in total, and counts a loop's last test as an iteration.
 */
export function loopCeiling(gl: WebGL2RenderingContext): number {
  return /llvmpipe/.test(driverName(gl)) ? 32_000 : Infinity;
}

/**
 * Returns the source to give this driver. On Metal, ANGLE turns fast maths off for a shader that calls `isnan` or
 * `isinf`, but its program cache does not store that choice. A unique comment keeps such a shader out of the cache.
 */
export function sourceForDriver(gl: WebGL2RenderingContext, source: string): string {
  return /\bis(nan|inf)\b/.test(source) && /Metal|Apple/.test(driverName(gl))
    ? `${source} // ${newId()}`
    : source;
}
