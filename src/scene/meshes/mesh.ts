import { boxAround, boxCorners } from '../../math/bounds';
import { cross, dot, normalize, scaled, subtract, type Vector } from '../../math/vector';
import { triangleCount } from '../../project/typed-mesh';
import type { AttributeSource, DrawMode, TypedMesh } from '../../project/types';

/** Numbers for each vertex. A shader's vec4 gets w = 1 from three, so directions carry their own w = 0. */
export const ATTRIBUTE_SIZES: Readonly<Record<AttributeSource, number>> = {
  position: 3,
  normal: 4,
  color: 4,
  uv: 2,
  tangent: 4,
  bitangent: 4,
};

/** Geometry with every attribute. A tangent's w is ±1: the bitangent is `cross(normal, tangent) * w`. */
export class Mesh {
  readonly mode: DrawMode;
  readonly indices: Uint32Array;
  readonly triangles: number;
  readonly vertices: number;
  private box: Vector[] | undefined;
  private readonly attributes = new Map<AttributeSource, Float32Array>();

  constructor(private readonly given: TypedMesh) {
    this.mode = given.mode ?? 'triangles';
    this.vertices = given.position.length / 3;
    this.indices = given.indices
      ? Uint32Array.from(given.indices)
      : new Uint32Array(this.vertices).map((_, i) => i);
    this.triangles = triangleCount(this.mode, this.indices.length);
  }

  /** What the mesh does not give is worked out when a shader first asks for it. */
  attribute(source: AttributeSource): Float32Array {
    const data = this.attributes.get(source) ?? this.generate(source);
    this.attributes.set(source, data);
    return data;
  }

  /** In double precision, as it was given. */
  position(vertex: number): number[] {
    return this.given.position.slice(3 * vertex, 3 * vertex + 3);
  }

  /** The corners of the box around it, as `boxCorners` orders them. None for an empty mesh. */
  get bounds(): Vector[] {
    return (this.box ??= this.vertices ? boxCorners(boxAround(this.given.position)) : []);
  }

  /** The vertices of a triangle, in the order that keeps its winding. */
  corners(triangle: number): number[] {
    const { indices: at, mode } = this;
    if (mode === 'triangles') return [at[3 * triangle], at[3 * triangle + 1], at[3 * triangle + 2]];
    if (mode === 'triangle-fan') return [at[0], at[triangle + 1], at[triangle + 2]];
    const odd = triangle % 2;
    return [at[triangle + odd], at[triangle + 1 - odd], at[triangle + 2]];
  }

  /** Pairs of vertices for a wireframe. An edge that two triangles share comes once. */
  edges(): Uint32Array {
    const keys = new Float64Array(3 * this.triangles);
    for (let triangle = 0; triangle < this.triangles; triangle++) {
      this.corners(triangle).forEach((a, i, corners) => {
        const b = corners[(i + 1) % 3];
        keys[3 * triangle + i] = Math.min(a, b) * this.vertices + Math.max(a, b);
      });
    }
    const unique = keys.sort().filter((key, i) => key !== keys[i - 1]);
    return new Uint32Array(2 * unique.length).map((_, i) => {
      const key = unique[i >> 1];
      return i % 2 ? key % this.vertices : Math.floor(key / this.vertices);
    });
  }

  private read(source: AttributeSource, vertex: number): number[] {
    const data = this.attribute(source);
    const start = vertex * ATTRIBUTE_SIZES[source];
    return source === 'uv' ? [data[start], data[start + 1]] : [data[start], data[start + 1], data[start + 2]];
  }

  private perVertex(source: AttributeSource, value: (vertex: number) => Vector): Float32Array {
    const size = ATTRIBUTE_SIZES[source];
    const data = new Float32Array(size * this.vertices);
    for (let vertex = 0; vertex < this.vertices; vertex++) data.set(value(vertex), size * vertex);
    return data;
  }

  /** For each vertex, the sum of a vector over the triangles that meet there. */
  private sumOverFaces(value: (edges: Vector[], corners: number[]) => Vector): (vertex: number) => Vector {
    const sums = new Float64Array(3 * this.vertices);
    for (let triangle = 0; triangle < this.triangles; triangle++) {
      const corners = this.corners(triangle);
      const [a, b, c] = corners.map((vertex) => this.read('position', vertex));
      const face = value([subtract(b, a), subtract(c, a)], corners);
      for (const vertex of corners) face.forEach((x, i) => (sums[3 * vertex + i] += x));
    }
    return (vertex) => [sums[3 * vertex], sums[3 * vertex + 1], sums[3 * vertex + 2]];
  }

  /** The direction in which u (0) or v (1) grows. */
  private uvDirection(axis: number): (vertex: number) => Vector {
    return this.sumOverFaces(([first, second], corners) => {
      const [a, b, c] = corners.map((vertex) => this.read('uv', vertex));
      const [p, q] = [subtract(b, a), subtract(c, a)];
      const sign = Math.sign(p[0] * q[1] - p[1] * q[0]) * (axis ? -1 : 1);
      return scaled(subtract(scaled(first, q[1 - axis]), scaled(second, p[1 - axis])), sign);
    });
  }

  private tangents(): Float32Array {
    const [alongU, alongV] = [this.uvDirection(0), this.uvDirection(1)];
    return this.perVertex('tangent', (vertex) => {
      const normal = normalize(this.read('normal', vertex)) ?? [0, 0, 1];
      const flatten = (v: Vector): Vector | undefined =>
        normalize(subtract(v, scaled(normal, dot(v, normal))));
      const tangent = flatten(alongU(vertex)) ?? flatten([1, 0, 0]) ?? [0, 1, 0];
      return [...tangent, dot(cross(normal, tangent), alongV(vertex)) < 0 ? -1 : 1];
    });
  }

  /** 0..1 across the mesh's extent in x and y. */
  private planarUvs(): Float32Array {
    const { low, high } = boxAround(this.given.position);
    return this.perVertex('uv', (vertex) =>
      [0, 1].map((axis) => (this.position(vertex)[axis] - low[axis]) / (high[axis] - low[axis] || 1)),
    );
  }

  private generate(source: AttributeSource): Float32Array {
    const { position, color, normal, uv } = this.given;
    switch (source) {
      case 'position':
        return Float32Array.from(position);
      case 'color':
        return color ? Float32Array.from(color) : new Float32Array(4 * this.vertices).fill(1);
      case 'uv':
        return uv ? Float32Array.from(uv) : this.planarUvs();
      case 'normal': {
        if (normal) return this.perVertex(source, (vertex) => normal.slice(3 * vertex, 3 * vertex + 3));
        const sum = this.sumOverFaces(([first, second]) => cross(first, second));
        return this.perVertex(source, (vertex) => normalize(sum(vertex)) ?? [0, 0, 1]);
      }
      case 'tangent':
        return this.tangents();
      case 'bitangent':
        return this.perVertex(source, (vertex) =>
          scaled(
            cross(this.read('normal', vertex), this.read('tangent', vertex)),
            this.attribute('tangent')[4 * vertex + 3],
          ),
        );
    }
  }
}
