import type { Type } from '../../glsl/types';
import type { Logs } from '../../render/link';
import type { Renderer } from '../../render/renderer';
import { instrumentedCode, type RunnableProgram } from '../../scene/runnable';
import { passedLimit } from '../compiler/resource-limits';
import type { Finding } from '../finding';
import { limitFinding } from '../limit-findings';

// Checks, probes and the Spaces view add a few uniforms and varyings to a program, for which a GPU may have no room.

/** More vectors than they add. */
const ADDED = { uniforms: 24, varyings: 4 };

/** Returns the most vectors that a value takes, if nothing is packed beside it. */
function vectorsOf(type: Type): number {
  if (type.kind === 'array') return (type.length ?? Infinity) * vectorsOf(type.element);
  if (type.kind === 'struct') return type.fields.reduce((sum, field) => sum + vectorsOf(field.type), 0);
  return type.kind === 'numeric' ? type.columns : 1;
}

/** Trying costs a compile, so only a program that is near a limit is tried. */
function isNearLimit({ gl }: Renderer, { shaders: { vertex, fragment } }: RunnableProgram): boolean {
  return (
    [
      [vertex, 'uniform', gl.MAX_VERTEX_UNIFORM_VECTORS, ADDED.uniforms],
      [fragment, 'uniform', gl.MAX_FRAGMENT_UNIFORM_VECTORS, ADDED.uniforms],
      [fragment, 'input', gl.MAX_VARYING_VECTORS, ADDED.varyings],
    ] as const
  ).some(([{ globals }, storage, limit, added]) => {
    const own = globals.filter((global) => global.storage === storage);
    return own.reduce((sum, { type }) => sum + vectorsOf(type), added) > Number(gl.getParameter(limit));
  });
}

/** Returns a hint if a program leaves no room for them, and whether the checks can still examine it. */
export function lackOfRoom(
  renderer: Renderer,
  program: string,
  runnable: RunnableProgram,
): { finding: Finding; canExamine: boolean } | undefined {
  if (!isNearLimit(renderer, runnable)) return undefined;
  const limitIn = (logs: Logs = {}): string | undefined => passedLimit(renderer.gl, logs);
  const ofChecks = limitIn(renderer.prepare(instrumentedCode(runnable)));
  const limit = ofChecks ?? limitIn(renderer.prepare(runnable.code, 'outside'));
  if (!limit) return undefined;
  const lost = ofChecks
    ? 'checks, probes or the Spaces view'
    : 'the Spaces view, picking or probes of the vertex shader';
  const lack = `has room for ${limit}, and “${program}” leaves too few for ${lost}. Use fewer, to look into it.`;
  return { finding: limitFinding('hint', lack, { program }), canExamine: !ofChecks };
}
