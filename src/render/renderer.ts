import type { AttributeSource, RenderState } from '../project/types';
import type { Draw, Frame, ProgramCode } from '../scene/frame';
import type { Mesh } from '../scene/meshes/mesh';
import { compileAndLink, type Logs } from './link';
import { MeshBuffers } from './mesh-buffers';
import { GpuProgram } from './program';
import { Textures } from './textures';

function setEnabled(gl: WebGL2RenderingContext, capability: GLenum, isOn: boolean): void {
  if (isOn) gl.enable(capability);
  else gl.disable(capability);
}

function applyState(gl: WebGL2RenderingContext, { cull, frontFace, depthTest, blend }: RenderState): void {
  setEnabled(gl, gl.CULL_FACE, cull !== 'none');
  gl.cullFace(cull === 'front' ? gl.FRONT : gl.BACK);
  gl.frontFace(frontFace === 'cw' ? gl.CW : gl.CCW);
  setEnabled(gl, gl.DEPTH_TEST, depthTest);
  // Equal depths pass, so that flat shapes in one plane lie in the order drawn, and the far plane can be drawn on.
  gl.depthFunc(gl.LEQUAL);
  setEnabled(gl, gl.BLEND, blend !== 'none');
  gl.blendFunc(gl.SRC_ALPHA, blend === 'add' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
}

function disposeUnlisted<K>(resources: Map<K, { dispose(): void }>, kept: ReadonlySet<K>): void {
  for (const [key, resource] of resources) {
    if (kept.has(key)) continue;
    resource.dispose();
    resources.delete(key);
  }
}

/** Turns frames into pixels. It holds only caches, so a new one can take over after a lost context. */
export class Renderer {
  private readonly programs = new Map<ProgramCode, GpuProgram>();
  private readonly meshes = new Map<Mesh, MeshBuffers>();
  private readonly textures: Textures;
  private readonly enabledLocations = new Set<number>();

  constructor(readonly gl: WebGL2RenderingContext) {
    this.textures = new Textures(gl);
  }

  /** Gives the logs if the code does not compile and link. */
  prepare(code: ProgramCode): Logs | undefined {
    if (this.programs.has(code)) return undefined;
    const linked = compileAndLink(this.gl, code);
    if (!linked.ok) return linked.logs;
    this.programs.set(code, new GpuProgram(this.gl, linked.program, this.textures));
    return undefined;
  }

  /** Frees every other program. */
  keepPrograms(codes: ReadonlySet<ProgramCode>): void {
    disposeUnlisted(this.programs, codes);
  }

  /** Draws into the bound framebuffer. */
  draw({ width, height, background, clipToGl, draws }: Frame): void {
    const { gl } = this;
    gl.viewport(0, 0, width, height);
    gl.colorMask(true, true, true, true);
    gl.clearColor(background[0], background[1], background[2], 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    let previous: Draw | undefined;
    for (const draw of draws) {
      const { code, mesh, state } = draw;
      this.prepare(code);
      const program = this.programs.get(code);
      if (!program) continue;
      const buffers = this.meshes.get(mesh) ?? new MeshBuffers(gl, mesh);
      this.meshes.set(mesh, buffers);
      if (code !== previous?.code) {
        program.use(clipToGl);
        applyState(gl, state);
        // Alpha is never written: the picture is opaque.
        gl.colorMask(code.writesColor, code.writesColor, code.writesColor, false);
      }
      if (code !== previous?.code || mesh !== previous.mesh)
        this.feedAttributes(program, buffers, new Map(draw.attributes));
      program.setUniforms(draw.uniforms);
      buffers.draw(state.wireframe);
      previous = draw;
    }
    disposeUnlisted(this.meshes, new Set(draws.map(({ mesh }) => mesh)));
  }

  private feedAttributes(
    program: GpuProgram,
    buffers: MeshBuffers,
    sources: Map<string, AttributeSource>,
  ): void {
    const { gl, enabledLocations } = this;
    for (const location of enabledLocations) gl.disableVertexAttribArray(location);
    enabledLocations.clear();
    for (const [name, { location, setConstant }] of program.attributes) {
      const source = sources.get(name);
      if (source && setConstant === 'vertexAttrib4f') {
        buffers.feed(location, source);
        enabledLocations.add(location);
      } else {
        gl[setConstant](location, 0, 0, 0, 1);
      }
    }
  }
}
