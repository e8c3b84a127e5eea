import { STATE_FIELDS, type RenderState } from '../project/render-state/registry';
import type { Rectangle } from '../scene/views';

/** Sets every field of the render state, and the colour mask. Alpha is written only with `keepsAlpha`. */
export function applyState(
  gl: WebGL2RenderingContext,
  state: RenderState,
  writesColor: boolean,
  keepsAlpha: boolean = false,
): void {
  for (const [name, field] of STATE_FIELDS) field.apply(gl, state[name]);
  gl.colorMask(writesColor, writesColor, writesColor, writesColor && keepsAlpha);
}

/** Returns the fields in which `state` differs to their defaults. WebGL's write masks also apply to clearing. */
export function resetState(gl: WebGL2RenderingContext, state: RenderState): void {
  for (const [name, field] of STATE_FIELDS) if (state[name] !== field.default) field.apply(gl, field.default);
}

export function clearTo(
  gl: WebGL2RenderingContext,
  [r, g, b, alpha = 1]: readonly number[],
  keepsAlpha: boolean = false,
): void {
  gl.colorMask(true, true, true, true);
  gl.clearColor(r, g, b, keepsAlpha ? alpha : 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
}

/** Sets the viewport to a rectangle, and clears only that rectangle. */
export function beginRectangle(
  gl: WebGL2RenderingContext,
  { x, y, width, height }: Rectangle,
  color: readonly number[],
): void {
  gl.viewport(x, y, width, height);
  gl.scissor(x, y, width, height);
  gl.enable(gl.SCISSOR_TEST);
  clearTo(gl, color);
  gl.disable(gl.SCISSOR_TEST);
}
