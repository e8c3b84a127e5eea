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

/** A mesh on the GPU. Each buffer is uploaded when it is first needed. */
export class MeshBuffers {
  private readonly buffers = new Map<Part, { buffer: WebGLBuffer; length: number }>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly mesh: Mesh,
  ) {}

  feed(location: number, source: AttributeSource): void {
    const { gl } = this;
    this.bind(source, gl.ARRAY_BUFFER, () => this.mesh.attribute(source));
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, ATTRIBUTE_SIZES[source], gl.FLOAT, false, 0, 0);
  }

  draw(wireframe: boolean, isThinned: boolean = false): void {
    const { gl, mesh } = this;
    const [part, mode, indices]: [Part, DrawMode, () => Uint32Array] =
      isThinned && mesh.triangles > THINNED
        ? ['some', 'triangles', () => mesh.someCorners(THINNED)]
        : wireframe && mesh.triangles > 0
          ? ['edges', 'lines', () => mesh.edges()]
          : ['indices', mesh.mode, () => mesh.indices];
    const count = this.bind(part, gl.ELEMENT_ARRAY_BUFFER, indices);
    if (count > 0) gl.drawElements(gl[GL_MODES[mode]], count, gl.UNSIGNED_INT, 0);
  }

  dispose(): void {
    for (const { buffer } of this.buffers.values()) this.gl.deleteBuffer(buffer);
  }

  /** Gives the number of values in the buffer. */
  private bind(part: Part, target: GLenum, contents: () => Float32Array | Uint32Array): number {
    let uploaded = this.buffers.get(part);
    if (!uploaded) {
      const data = contents();
      uploaded = { buffer: createBufferFromTypedArray(this.gl, data, target), length: data.length };
      this.buffers.set(part, uploaded);
    }
    this.gl.bindBuffer(target, uploaded.buffer);
    return uploaded.length;
  }
}
