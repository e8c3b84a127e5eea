import { STAGES, type Stage } from '../glsl/diagnostic';

/** The logs of the steps that failed. */
export type Logs = Partial<Record<Stage | 'link', string>>;

type Linked = { ok: true; program: WebGLProgram } | { ok: false; logs: Logs };

/** Milliseconds. */
const POLL = 2;

/** The last shader of each stage, so that an edit to one does not compile the other. twgl's own compiler trims the source, which would shift the lines that the source map relies on. */
export class CompiledShaders {
  private readonly last: Partial<Record<Stage, { source: string; shader: WebGLShader | null }>> = {};

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Attach it at once: it is deleted when the next one is asked for, and then lives only in its programs. */
  of(stage: Stage, source: string): WebGLShader | null {
    const { gl } = this;
    const last = this.last[stage];
    if (last?.source === source) return last.shader;
    gl.deleteShader(last?.shader ?? null);
    const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    this.last[stage] = { source, shader };
    if (shader) gl.shaderSource(shader, source);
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
  private isOver = false;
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

  /** Undefined once it is done, and in a browser that cannot tell without waiting. */
  underWay(): Promise<void> | undefined {
    const { gl, parallel, program } = this;
    const isBusy = (): boolean =>
      !this.isOver &&
      parallel !== null &&
      gl.getProgramParameter(program, parallel.COMPLETION_STATUS_KHR) === false;
    const wait = async (): Promise<void> => {
      while (isBusy()) await new Promise((resolve) => setTimeout(resolve, POLL));
    };
    return isBusy() ? (this.waiting ??= wait()) : undefined;
  }

  finish(): Linked {
    const { gl, program } = this;
    this.isOver = true;
    if (gl.getProgramParameter(program, gl.LINK_STATUS) === true) return { ok: true, program };
    const logs: Logs = {};
    for (const [stage, shader] of this.shaders)
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) logs[stage] = gl.getShaderInfoLog(shader) ?? '';
    if (!Object.keys(logs).length) logs.link = gl.getProgramInfoLog(program) ?? '';
    this.dispose();
    return { ok: false, logs };
  }

  dispose(): void {
    this.isOver = true;
    this.gl.deleteProgram(this.program);
  }
}
