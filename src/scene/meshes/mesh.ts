import { boxAround, boxCorners } from '../../math/bounds';
import type { Vector } from '../../math/vector';
import type { Dictionary } from '../../project/dictionary';
import { triangleCount, vertexCount } from '../../project/typed-mesh';
import type { AttributeSource, DrawMode, TypedAttribute } from '../../project/types';
import { bitangentsOf, smoothNormals, tangentsOf } from './surface-frames';

type Numbers = readonly number[] | Float32Array;

/** The data of an attribute of any name. */
export interface AttributeArray extends Omit<TypedAttribute, 'data'> {
  data: ArrayLike<number>;
  /** Set while the data is still to be computed: the key of the expression among its node's attributes. */
  key?: string;
}

/** A mesh as it is typed in or read from a file. A normal has three numbers, and a colour or a tangent four. */
export interface Geometry extends Partial<Record<'normal' | 'color' | 'uv' | 'tangent', Numbers>> {
  position?: Numbers;
  /** The number of vertices, if there is no `position`. */
  count?: number;
  attributes?: Dictionary<AttributeArray>;
  indices?: readonly number[] | Uint32Array;
  mode?: DrawMode;
}

const asFloats = (numbers: Numbers): Float32Array =>
  numbers instanceof Float32Array ? numbers : Float32Array.from(numbers);

/** Numbers for each vertex. A shader's vec4 gets w = 1 from three, so directions carry their own w = 0. */
export const ATTRIBUTE_SIZES: Readonly<Record<AttributeSource, number>> = {
  position: 3,
  normal: 4,
  color: 4,
  uv: 2,
  tangent: 4,
  bitangent: 4,
};

/** Returns the points of the attribute that is named like a position, if there is one. */
function positionsAmong(arrays: Dictionary<AttributeArray>, vertices: number): number[] | undefined {
  const found = Object.entries(arrays).find(
    ([name, { size, data, divisor }]) =>
      !divisor &&
      size <= 4 &&
      data.length >= size * vertices &&
      /(pos(ition)?|vert(ex|ices)?)s?$/i.test(name),
  );
  if (!found) return undefined;
  const { size, data } = found[1];
  return Array.from({ length: 3 * vertices }, (_, i) => {
    const start = size * Math.floor(i / 3);
    return i % 3 < size ? data[start + (i % 3)] / ((size === 4 && data[start + 3]) || 1) : 0;
  });
}

/** Geometry with every attribute. A tangent's w is ±1: the bitangent is `cross(normal, tangent) * w`. */
export class Mesh {
  readonly mode: DrawMode;
  readonly triangles: number;
  readonly vertices: number;
  /** How many vertices one draw goes through: the number of indices, if there are any. */
  readonly elements: number;
  readonly isIndexed: boolean;
  /** The attributes that feed a shader by name. */
  readonly arrays: Dictionary<AttributeArray>;
  /** Another mesh with the same attributes and indices, whose buffers on the GPU this one shares. */
  sharesWith: Mesh | undefined;
  /** Undefined when only the shader knows where the vertices are. */
  private readonly positions: Numbers | undefined;
  private indexList: Uint32Array | undefined;
  private box: Vector[] | undefined;
  private readonly attributes = new Map<AttributeSource, Float32Array>();

  constructor(private readonly given: Geometry) {
    this.mode = given.mode ?? 'triangles';
    this.vertices = vertexCount(given);
    this.elements = given.indices?.length ?? this.vertices;
    this.isIndexed = given.indices !== undefined;
    this.triangles = triangleCount(this.mode, this.elements);
    this.arrays = given.attributes ?? {};
    this.positions = given.position ?? positionsAmong(this.arrays, this.vertices);
  }

  get indices(): Uint32Array {
    const { indices } = this.given;
    if (indices instanceof Uint32Array) return indices;
    return (this.indexList ??= new Uint32Array(this.elements).map((_, i) => indices?.[i] ?? i));
  }

  /** A mesh with no positions has only what it was given, and its other attributes are empty. */
  has(source: AttributeSource): boolean {
    return source in ATTRIBUTE_SIZES && (this.positions !== undefined || source in this.given);
  }

  /** Returns an attribute's data. An attribute that the geometry lacks is generated on first use. */
  attribute(source: AttributeSource): Float32Array {
    const data = this.attributes.get(source) ?? this.generate(source);
    this.attributes.set(source, data);
    return data;
  }

  /** Returns a vertex's position in the precision that it was given in, which is double for a typed-in mesh. */
  position(vertex: number): number[] {
    return [...(this.positions?.slice(3 * vertex, 3 * vertex + 3) ?? [0, 0, 0])];
  }

  /** The corners of the bounding box, in the order of `boxCorners`. An empty mesh has none. */
  get bounds(): Vector[] {
    return (this.box ??= this.vertices ? boxCorners(boxAround(this.positions ?? [0, 0, 0])) : []);
  }

  /** Pairs of vertices for a wireframe. An edge that two triangles share comes once. */
  edges(): Uint32Array {
    const corners = this.corners();
    const keys = new Float64Array(corners.length).map((_, i) => {
      const [a, b] = [corners[i], corners[i % 3 === 2 ? i - 2 : i + 1]];
      return Math.min(a, b) * this.vertices + Math.max(a, b);
    });
    const unique = keys.sort().filter((key, i) => key !== keys[i - 1]);
    return new Uint32Array(2 * unique.length).map((_, i) => {
      const key = unique[i >> 1];
      return i % 2 ? key % this.vertices : Math.floor(key / this.vertices);
    });
  }

  /** Returns the corners of about `count` triangles, chosen evenly from the whole mesh. */
  thinnedCorners(count: number): Uint32Array {
    const [corners, step] = [this.corners(), Math.max(1, this.triangles / count)];
    return new Uint32Array(3 * Math.floor(this.triangles / step)).map(
      (_, i) => corners[3 * Math.floor(step * Math.floor(i / 3)) + (i % 3)],
    );
  }

  /** Three vertices for each triangle, in the order that keeps its winding. */
  corners(): Uint32Array {
    const { indices, mode, triangles } = this;
    if (mode === 'triangles') return indices.subarray(0, 3 * triangles);
    return new Uint32Array(3 * triangles).map((_, i) => {
      const [triangle, corner] = [Math.floor(i / 3), i % 3];
      if (mode === 'triangle-fan') return indices[corner && triangle + corner];
      return indices[triangle + (corner < 2 && triangle % 2 ? 1 - corner : corner)];
    });
  }

  /** Returns uvs that run from 0 to 1 across the mesh's extent in x and y. */
  private planarUvs(position: Numbers): Float32Array {
    const { low, high } = boxAround(position);
    return new Float32Array(2 * this.vertices).map(
      (_, i) => (position[3 * (i >> 1) + (i & 1)] - low[i & 1]) / (high[i & 1] - low[i & 1] || 1),
    );
  }

  private generate(source: AttributeSource): Float32Array {
    if (!this.has(source)) return new Float32Array();
    const { color, normal, uv, tangent } = this.given;
    const position = this.positions ?? [];
    const triangles = (): { corners: Uint32Array; position: Float32Array } => ({
      corners: this.corners(),
      position: this.attribute('position'),
    });
    switch (source) {
      case 'position':
        return asFloats(position);
      case 'color':
        return color ? asFloats(color) : new Float32Array(4 * this.vertices).fill(1);
      case 'uv':
        return uv ? asFloats(uv) : this.planarUvs(position);
      case 'normal':
        return normal
          ? new Float32Array(4 * this.vertices).map((_, i) => (i % 4 === 3 ? 0 : normal[i - (i >> 2)]))
          : smoothNormals(triangles());
      case 'tangent':
        return tangent
          ? asFloats(tangent)
          : tangentsOf(triangles(), this.attribute('normal'), this.attribute('uv'));
      case 'bitangent':
        return bitangentsOf(this.attribute('normal'), this.attribute('tangent'));
    }
  }
}
