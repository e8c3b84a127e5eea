import { blend, indexedBlending } from '../project/render-state/blend';
import type { RenderState } from '../project/render-state/registry';
import type { Rounds } from './state';

/**
 * A GPU that has one blend for all outputs draws them in turn, inside each of `outer`'s rounds. Only the last output
 * writes depth and stencil, so that every output is tested alike. `enable` chooses the outputs that are written.
 */
export function outputsInTurn(
  gl: WebGL2RenderingContext,
  { blend: blends, depthWrite = true }: RenderState,
  outputs: readonly number[],
  enable: (outputs: readonly number[]) => void,
  outer: Rounds = (_, submit): void => submit(),
): Rounds | undefined {
  if (!Array.isArray(blends) || !outputs.length || indexedBlending(gl)) return undefined;
  return (draw, submit) =>
    outer(draw, () => {
      const writeMask = gl.getParameter(gl.STENCIL_WRITEMASK) as number;
      for (const output of outputs) {
        const isLast = output === outputs.at(-1);
        enable([output]);
        blend.apply(gl, blends[output] ?? blends[0]);
        gl.depthMask(isLast && depthWrite);
        gl.stencilMask(isLast ? writeMask : 0);
        submit();
      }
    });
}
