/**
 * The most loop steps that a guard can count on this driver. Mesa's software renderer quietly leaves every loop after
 * 65,535 turns in all, and counts a loop's last test as one.
 */
export function loopCeiling(gl: WebGL2RenderingContext): number {
  const own = String(gl.getParameter(gl.RENDERER));
  // Firefox names it itself, and warns of the extension.
  const info = own.includes('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null;
  return /llvmpipe/.test(info ? String(gl.getParameter(info.UNMASKED_RENDERER_WEBGL)) : own)
    ? 32_000
    : Infinity;
}
