import type { RenderState } from '../project/types';
import type { Rectangle } from '../scene/views';

function setEnabled(gl: WebGL2RenderingContext, capability: GLenum, isOn: boolean): void {
  if (isOn) gl.enable(capability);
  else gl.disable(capability);
}

export function applyState(
  gl: WebGL2RenderingContext,
  state: RenderState,
  writesColor: boolean,
  keepsAlpha: boolean = false,
): void {
  const { cull, frontFace, depthTest, blend } = state;
  setEnabled(gl, gl.CULL_FACE, cull !== 'none');
  gl.cullFace(cull === 'front' ? gl.FRONT : gl.BACK);
  gl.frontFace(frontFace === 'cw' ? gl.CW : gl.CCW);
  setEnabled(gl, gl.DEPTH_TEST, depthTest);
  // Equal depths pass, so that flat shapes in one plane lie in the order drawn, and the far plane can be drawn on.
  gl.depthFunc(gl.LEQUAL);
  setEnabled(gl, gl.BLEND, blend !== 'none');
  const rest = blend === 'add' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA;
  gl.blendFuncSeparate(gl.SRC_ALPHA, rest, gl.ONE, rest);
  gl.colorMask(writesColor, writesColor, writesColor, writesColor && keepsAlpha);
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

/** Confines drawing to a rectangle, and clears it. */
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
