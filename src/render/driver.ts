/**
 * Returns the most loop steps that a loop guard can count on this driver. Mesa's software renderer silently leaves
 * every loop after 65,535 iterations in total, and counts a loop's last test as an iteration.
 */
export function loopCeiling(gl: WebGL2RenderingContext): number {
  const own = String(gl.getParameter(gl.RENDERER));
  // Firefox reports the real name as RENDERER, and logs a warning if the extension is used.
  const info = own.includes('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null;
  return /llvmpipe/.test(info ? String(gl.getParameter(info.UNMASKED_RENDERER_WEBGL)) : own)
    ? 32_000
    : Infinity;
}
