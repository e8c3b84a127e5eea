import { createBufferFromTypedArray } from 'twgl.js';
import { IDENTITY } from '../math/matrix';
import { numbersPerElement } from '../project/typed-mesh';
import { arrayFor, isArray, type Draw, type FramePass } from '../scene/frame';
import type { AttributeArray } from '../scene/meshes/mesh';
import type { MeshBuffers } from './mesh-buffers';
import type { Attribute, GpuProgram } from './program';

/** For each base type: its typed array, and the method that sets a location with no buffer. WebGL requires both to match. */
const BASES = {
  FLOAT: [Float32Array, 'vertexAttrib4f'],
  INT: [Int32Array, 'vertexAttribI4i'],
  UNSIGNED_INT: [Uint32Array, 'vertexAttribI4ui'],
} as const;

type Uploads = Map<Attribute['base'], { buffer: WebGLBuffer; length: number }>;

/** Connects a program's attributes to buffers and constants, in one context. It owns the buffers of named arrays. */
export class AttributeFeed {
  private readonly enabled: number[] = [];
  /** Each points one per-instance attribute at the data of an instance. */
  private perInstance: ((instance: number) => void)[] = [];
  private readonly uploads = new Map<AttributeArray['data'], Uploads>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  feed(program: GpuProgram, buffers: MeshBuffers, draw: Draw): void {
    const { gl } = this;
    const sources = new Map(draw.attributes);
    this.disable();
    for (const [name, attribute] of program.attributes) {
      const { location, columns, base } = attribute;
      const source = sources.get(name);
      const array = arrayFor(draw.mesh, name, source);
      if (array) this.feedArray(attribute, array, draw);
      else if (typeof source === 'string' && base === 'FLOAT' && draw.mesh.has(source)) {
        buffers.feed(location, source);
        this.enabled.push(location);
      } else if (columns > 1) {
        for (let column = 0; column < columns; column++)
          gl.vertexAttrib4fv(location + column, IDENTITY.slice(4 * column, 4 * column + 4));
      } else {
        const unfed = Number(source === 'color');
        const [x, y, z, w] = Array.isArray(source) ? (source as number[]) : [unfed, unfed, unfed, 1];
        gl[BASES[base][1]](location, x, y, z, w);
      }
    }
  }

  /** Makes the next draw's first instance read the data of this one. WebGL has no base instance. */
  startAt(instance: number): void {
    for (const point of this.perInstance) point(instance);
  }

  disable(): void {
    for (const location of this.enabled.splice(0)) {
      this.gl.disableVertexAttribArray(location);
      if (this.perInstance.length) this.gl.vertexAttribDivisor(location, 0);
    }
    this.perInstance = [];
  }

  /** Frees the buffer of every array that these passes do not have. */
  keep(passes: readonly FramePass[]): void {
    if (!this.uploads.size) return;
    const kept = new Set<AttributeArray['data']>();
    for (const { draws } of passes)
      for (const { mesh, attributes } of draws)
        for (const source of [...Object.values(mesh.arrays), ...attributes.map(([, own]) => own)])
          if (isArray(source)) kept.add(source.data);
    for (const [data, uploads] of this.uploads) {
      if (kept.has(data)) continue;
      for (const { buffer } of uploads.values()) this.gl.deleteBuffer(buffer);
      this.uploads.delete(data);
    }
  }

  private feedArray(attribute: Attribute, array: AttributeArray, { mesh, instances = 1 }: Draw): void {
    const { gl } = this;
    const { location, columns, rows, base } = attribute;
    const { size, data, divisor = 0 } = array;
    const stride = numbersPerElement(size, attribute);
    const elements = divisor ? Math.ceil(instances / divisor) : mesh.vertices;
    const buffer = this.bufferOf(data, base, stride * elements);
    const components = columns > 1 ? rows : Math.min(size, 4);
    const point = (instance: number): void => {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      for (let column = 0; column < columns; column++) {
        const offset = 4 * (stride * Math.floor(instance / (divisor || 1)) + rows * column);
        if (base === 'FLOAT')
          gl.vertexAttribPointer(location + column, components, gl.FLOAT, false, 4 * stride, offset);
        else gl.vertexAttribIPointer(location, components, gl[base], 4 * stride, offset);
      }
    };
    point(0);
    if (divisor) this.perInstance.push(point);
    for (let column = location; column < location + columns; column++) {
      gl.enableVertexAttribArray(column);
      gl.vertexAttribDivisor(column, divisor);
      this.enabled.push(column);
    }
  }

  /** A list that is too short is filled up with zeros, since browsers differ in what a read past its end does. */
  private bufferOf(data: AttributeArray['data'], base: Attribute['base'], needed: number): WebGLBuffer {
    const uploads: Uploads = this.uploads.get(data) ?? new Map<never, never>();
    const known = uploads.get(base);
    if (known && known.length >= needed) return known.buffer;
    if (known) this.gl.deleteBuffer(known.buffer);
    const numbers = new BASES[base][0](Math.max(data.length, needed));
    numbers.set(data);
    const buffer = createBufferFromTypedArray(this.gl, numbers);
    this.uploads.set(data, uploads.set(base, { buffer, length: numbers.length }));
    return buffer;
  }
}
