import { STAGES, type Stage } from '../glsl/diagnostic';

/** The logs of the steps that failed. */
export type Logs = Partial<Record<Stage | 'link', string>>;

export type Linked = { ok: true; program: WebGLProgram } | { ok: false; logs: Logs };

/**
 * twgl's own compiler trims the source, which would shift the lines that the source map relies on.
 * `captured` names an output for transform feedback.
 */
export function compileAndLink(
  gl: WebGL2RenderingContext,
  code: Record<Stage, string>,
  captured?: string,
): Linked {
  const program = gl.createProgram();
  const shaders = STAGES.flatMap((stage) => {
    const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    if (!shader) return [];
    gl.shaderSource(shader, code[stage]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return { stage, shader };
  });
  if (captured) gl.transformFeedbackVaryings(program, [captured], gl.INTERLEAVED_ATTRIBS);
  gl.linkProgram(program);
  const ok = gl.getProgramParameter(program, gl.LINK_STATUS) === true;
  const logs: Logs = {};
  for (const { stage, shader } of shaders) {
    if (!ok && !gl.getShaderParameter(shader, gl.COMPILE_STATUS))
      logs[stage] = gl.getShaderInfoLog(shader) ?? '';
    gl.deleteShader(shader);
  }
  if (ok) return { ok, program };
  if (!Object.keys(logs).length) logs.link = gl.getProgramInfoLog(program) ?? '';
  gl.deleteProgram(program);
  return { ok, logs };
}
