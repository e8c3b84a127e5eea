import { createBufferFromTypedArray } from 'twgl.js';
import { MAX_TRIANGLES } from '../project/limits';
import type { AttributeSource, DrawMode } from '../project/types';
import type { Draw } from '../scene/frame';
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

type BufferKind = AttributeSource | 'indices' | 'edges' | 'thinned';

/** How many triangles a thinned mesh has. */
export const THINNED_TRIANGLES = 60_000;

/** The index buffer that is bound in one context. Only meshes bind one, so consecutive draws of a mesh bind it once. */
interface IndexBinding {
  buffer: WebGLBuffer | undefined;
}

/** A mesh on the GPU. Each buffer is uploaded when it is first needed. */
export class MeshBuffers {
  private readonly buffers = new Map<BufferKind, { buffer: WebGLBuffer; length: number }>();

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

  draw({ instances = 1, isThinned, state }: Draw, wireframe: boolean = state.wireframe): void {
    const { gl, mesh } = this;
    // A mesh that is only a count can have too many triangles to list.
    const canList = mesh.triangles > 0 && mesh.triangles <= MAX_TRIANGLES;
    const kind =
      canList && isThinned && mesh.triangles > THINNED_TRIANGLES
        ? 'thinned'
        : canList && wireframe
          ? 'edges'
          : 'indices';
    const mode = gl[GL_MODES[kind === 'indices' ? mesh.mode : kind === 'thinned' ? 'triangles' : 'lines']];
    const most = isThinned ? 3 * THINNED_TRIANGLES : Infinity;
    const isIndexed = mesh.isIndexed || kind !== 'indices';
    const count = isIndexed ? this.bind(kind, gl.ELEMENT_ARRAY_BUFFER) : Math.min(mesh.vertices, most);
    const drawn = Math.min(instances, Math.ceil(most / count));
    if (!count || !drawn) return;
    if (!isIndexed && drawn > 1) gl.drawArraysInstanced(mode, 0, count, drawn);
    else if (!isIndexed) gl.drawArrays(mode, 0, count);
    else if (drawn > 1) gl.drawElementsInstanced(mode, count, gl.UNSIGNED_INT, 0, drawn);
    else gl.drawElements(mode, count, gl.UNSIGNED_INT, 0);
  }

  dispose(): void {
    for (const { buffer } of this.buffers.values()) this.gl.deleteBuffer(buffer);
  }

  private contentsOf(kind: BufferKind): Float32Array | Uint32Array {
    const { mesh } = this;
    if (kind === 'thinned') return mesh.thinnedCorners(THINNED_TRIANGLES);
    return kind === 'edges' ? mesh.edges() : kind === 'indices' ? mesh.indices : mesh.attribute(kind);
  }

  /** Binds a buffer, and uploads it first if necessary. Returns the number of values in it. */
  private bind(kind: BufferKind, target: GLenum): number {
    let uploaded = this.buffers.get(kind);
    if (!uploaded) {
      const data = this.contentsOf(kind);
      uploaded = { buffer: createBufferFromTypedArray(this.gl, data, target), length: data.length };
      this.buffers.set(kind, uploaded);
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

  buffersOf(drawn: Mesh): MeshBuffers {
    const mesh = drawn.sharesWith ?? drawn;
    const buffers = this.meshes.get(mesh) ?? new MeshBuffers(this.gl, mesh, this.indexBinding);
    this.meshes.set(mesh, buffers);
    return buffers;
  }

  /** Frees the buffers of every other mesh. */
  keep(drawn: ReadonlySet<Mesh>): void {
    const kept = new Set([...drawn].map((mesh) => mesh.sharesWith ?? mesh));
    for (const [mesh, buffers] of this.meshes) {
      if (kept.has(mesh)) continue;
      buffers.dispose();
      this.meshes.delete(mesh);
    }
  }
}
