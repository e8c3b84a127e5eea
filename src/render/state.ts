import { DEFAULT_STATE, STATE_FIELDS, type RenderState } from '../project/render-state/registry';
import { cull } from '../project/render-state/faces';
import { stencil, wholeFace } from '../project/render-state/stencil';
import type { Draw } from '../scene/frame';
import type { Rectangle } from '../scene/views';

/** Submits a draw several times, for a state that WebGL cannot hold at once. */
export type Rounds = (draw: Draw, submit: () => void) => void;

/** WebGL has one stencil reference and one pair of masks, so sides that differ in those are drawn in turn. */
function sidesInTurn(gl: WebGL2RenderingContext, state: RenderState): Rounds | undefined {
  const value = state.stencil;
  if (!value || !value.back) return undefined;
  const faces = { front: wholeFace(value, 'front'), back: wholeFace(value, 'back') };
  if ((['ref', 'mask', 'writeMask'] as const).every((name) => faces.front[name] === faces.back[name]))
    return undefined;
  return ({ mesh }, submit) => {
    for (const side of ['back', 'front'] as const) {
      // Points and lines always face the front.
      if (mesh.triangles && !state.wireframe ? side === state.cull : side === 'back') continue;
      cull.apply(gl, side === 'back' ? 'front' : 'back');
      stencil.apply(gl, { ...faces[side], back: {} });
      submit();
    }
  };
}

/** Sets every field of the render state. Colour is written only with `writesColor`, and alpha only with `keepsAlpha`. */
export function applyState(
  gl: WebGL2RenderingContext,
  state: RenderState,
  writesColor: boolean,
  keepsAlpha: boolean = false,
): Rounds | undefined {
  const colorWrite = [0, 1, 2, 3].map(
    (channel) => writesColor && (channel < 3 || keepsAlpha) && state.colorWrite?.[channel] !== false,
  );
  const masked = { ...state, colorWrite };
  for (const [name, field] of STATE_FIELDS) field.apply(gl, masked[name] ?? field.default);
  return sidesInTurn(gl, state);
}

/** Returns every field to its default. WebGL's write masks also apply to clearing. */
export function resetState(gl: WebGL2RenderingContext): void {
  applyState(gl, DEFAULT_STATE, true, true);
}

export function clearTo(
  gl: WebGL2RenderingContext,
  [r, g, b, alpha = 1]: readonly number[],
  keepsAlpha: boolean = false,
): void {
  gl.clearColor(r, g, b, keepsAlpha ? alpha : 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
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
