import { STAGES, type Stage } from '../glsl/diagnostic';
import { sourceForDriver } from './driver';

/** The logs of the steps that failed. */
export type Logs = Partial<Record<Stage | 'link', string>>;

type Linked = { ok: true; program: WebGLProgram } | { ok: false; logs: Logs };

const POLL_INTERVAL_MS = 2;

/**
 * Keeps the last compiled shader of each stage, so that an edit to one stage does not compile the other. twgl's compile
 * function is not used, because it trims the source, which would shift the lines that the source map relies on.
 */
export class CompiledShaders {
  private readonly last: Partial<Record<Stage, { source: string; shader: WebGLShader | null }>> = {};

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /**
   * Returns the compiled shader. Attach it at once: the next different source deletes it, and then only its programs
   * keep it alive.
   */
  of(stage: Stage, source: string): WebGLShader | null {
    const { gl } = this;
    const last = this.last[stage];
    if (last?.source === source) return last.shader;
    gl.deleteShader(last?.shader ?? null);
    const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    this.last[stage] = { source, shader };
    if (shader) gl.shaderSource(shader, sourceForDriver(gl, source));
    if (shader) gl.compileShader(shader);
    return shader;
  }

  dispose(): void {
    for (const stage of STAGES) {
      this.gl.deleteShader(this.last[stage]?.shader ?? null);
      this.last[stage] = undefined;
    }
  }
}

/** A program that the browser is compiling. `captured` names an output for transform feedback. */
export class Linking {
  private readonly program: WebGLProgram;
  private readonly shaders: [Stage, WebGLShader][] = [];
  private readonly parallel: KHR_parallel_shader_compile | null;
  private isFinished = false;
  private waiting: Promise<void> | undefined;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    compiled: CompiledShaders,
    code: Record<Stage, string>,
    captured?: string,
  ) {
    this.parallel = gl.getExtension('KHR_parallel_shader_compile');
    this.program = gl.createProgram();
    for (const stage of STAGES) {
      const shader = compiled.of(stage, code[stage]);
      if (!shader) continue;
      gl.attachShader(this.program, shader);
      this.shaders.push([stage, shader]);
    }
    if (captured) gl.transformFeedbackVaryings(this.program, [captured], gl.INTERLEAVED_ATTRIBS);
    gl.linkProgram(this.program);
    if (this.parallel) gl.flush();
  }

  /**
   * Returns a promise for the end of linking. Undefined when linking has ended, or the browser cannot tell without
   * blocking.
   */
  pending(): Promise<void> | undefined {
    const { gl, parallel, program } = this;
    const isBusy = (): boolean =>
      !this.isFinished &&
      parallel !== null &&
      gl.getProgramParameter(program, parallel.COMPLETION_STATUS_KHR) === false;
    const wait = async (): Promise<void> => {
      while (isBusy()) await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
    };
    return isBusy() ? (this.waiting ??= wait()) : undefined;
  }

  finish(): Linked {
    const { gl, program } = this;
    this.isFinished = true;
    if (gl.getProgramParameter(program, gl.LINK_STATUS) === true) return { ok: true, program };
    const logs: Logs = {};
    for (const [stage, shader] of this.shaders)
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) logs[stage] = gl.getShaderInfoLog(shader) ?? '';
    if (!Object.keys(logs).length) logs.link = gl.getProgramInfoLog(program) ?? '';
    this.dispose();
    return { ok: false, logs };
  }

  dispose(): void {
    this.isFinished = true;
    this.gl.deleteProgram(this.program);
  }
}
