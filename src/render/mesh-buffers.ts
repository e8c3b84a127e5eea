import { createBufferFromTypedArray } from 'twgl.js';
import type { AttributeSource, DrawMode } from '../project/types';
import { ATTRIBUTE_SIZES, type Mesh } from '../scene/meshes/mesh';

const GL_MODES = {
  triangles: 'TRIANGLES',
  'triangle-strip': 'TRIANGLE_STRIP',
  'triangle-fan': 'TRIANGLE_FAN',
  lines: 'LINES',
  'line-strip': 'LINE_STRIP',
  'line-loop': 'LINE_LOOP',
  points: 'POINTS',
} as const satisfies Record<DrawMode, keyof WebGL2RenderingContext>;

type Part = AttributeSource | 'indices' | 'edges' | 'some';

/** How many triangles a thinned mesh has. */
export const THINNED = 60_000;

/** The index buffer that is bound in one context. Only meshes bind one, so consecutive draws of a mesh bind it once. */
interface IndexBinding {
  buffer: WebGLBuffer | undefined;
}

/** A mesh on the GPU. Each buffer is uploaded when it is first needed. */
export class MeshBuffers {
  private readonly buffers = new Map<Part, { buffer: WebGLBuffer; length: number }>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly mesh: Mesh,
    private readonly indexBinding: IndexBinding,
  ) {}

  feed(location: number, source: AttributeSource): void {
    const { gl } = this;
    this.bind(source, gl.ARRAY_BUFFER);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, ATTRIBUTE_SIZES[source], gl.FLOAT, false, 0, 0);
  }

  draw(wireframe: boolean, isThinned: boolean = false): void {
    const { gl, mesh } = this;
    const part =
      isThinned && mesh.triangles > THINNED ? 'some' : wireframe && mesh.triangles > 0 ? 'edges' : 'indices';
    const mode = part === 'indices' ? mesh.mode : part === 'some' ? 'triangles' : 'lines';
    const count = this.bind(part, gl.ELEMENT_ARRAY_BUFFER);
    if (count > 0) gl.drawElements(gl[GL_MODES[mode]], count, gl.UNSIGNED_INT, 0);
  }

  dispose(): void {
    for (const { buffer } of this.buffers.values()) this.gl.deleteBuffer(buffer);
  }

  private contentsOf(part: Part): Float32Array | Uint32Array {
    const { mesh } = this;
    if (part === 'some') return mesh.someCorners(THINNED);
    return part === 'edges' ? mesh.edges() : part === 'indices' ? mesh.indices : mesh.attribute(part);
  }

  /** Gives the number of values in the buffer. */
  private bind(part: Part, target: GLenum): number {
    let uploaded = this.buffers.get(part);
    if (!uploaded) {
      const data = this.contentsOf(part);
      uploaded = { buffer: createBufferFromTypedArray(this.gl, data, target), length: data.length };
      this.buffers.set(part, uploaded);
    }
    if (target === this.gl.ARRAY_BUFFER || this.indexBinding.buffer !== uploaded.buffer)
      this.gl.bindBuffer(target, uploaded.buffer);
    if (target !== this.gl.ARRAY_BUFFER) this.indexBinding.buffer = uploaded.buffer;
    return uploaded.length;
  }
}

/** The meshes that are on the GPU, in one context. */
export class MeshCache {
  private readonly meshes = new Map<Mesh, MeshBuffers>();
  private readonly indexBinding: IndexBinding = { buffer: undefined };

  constructor(private readonly gl: WebGL2RenderingContext) {}

  buffersOf(mesh: Mesh): MeshBuffers {
    const buffers = this.meshes.get(mesh) ?? new MeshBuffers(this.gl, mesh, this.indexBinding);
    this.meshes.set(mesh, buffers);
    return buffers;
  }

  /** Frees the buffers of every other mesh. */
  keep(kept: ReadonlySet<Mesh>): void {
    for (const [mesh, buffers] of this.meshes) {
      if (kept.has(mesh)) continue;
      buffers.dispose();
      this.meshes.delete(mesh);
    }
  }
}
