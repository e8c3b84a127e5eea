import { weakMemo } from '../../base/weak-memo';
import type { Matrix } from '../../math/matrix';
import type { Vector } from '../../math/vector';
import type { Dictionary } from '../../project/dictionary';
import type { AttributeSource } from '../../project/types';
import { morphed, normalized, Skinning, type Deformed, type Influences, type Rig } from './deforming';
import { Mesh, type AttributeArray } from './mesh';

/** What is done to a mesh before its shader gets it. */
export interface Pose {
  /** Undefined when the mesh is not skinned here. */
  matrices: readonly Matrix[] | undefined;
  weights: readonly number[];
  /** The sources that the shader reads and applies itself, such as `joints` and `morph0`. */
  left: readonly string[];
}

/** Returns the source that has a morph target's displacements. */
export const morphSource = (field: Deformed, target: number): string =>
  `morph${field === 'position' ? '' : field[0].toUpperCase() + field.slice(1)}${target}`;

/** Returns each vertex's four heaviest joints, with weights that add up to 1. That is all that a shader gets. */
function strongestFour(sets: readonly Influences[]): Dictionary<AttributeArray> {
  const [joints, weights] = [sets[0].joints.slice(), sets[0].weights.slice()];
  for (let first = 0; first < joints.length; first += 4) {
    for (let set = 1; set < sets.length; set++)
      for (let i = first; i < first + 4; i++) {
        let lightest = first;
        for (let j = first; j < first + 4; j++) if (weights[j] < weights[lightest]) lightest = j;
        if (sets[set].weights[i] > weights[lightest])
          [joints[lightest], weights[lightest]] = [sets[set].joints[i], sets[set].weights[i]];
      }
    const total = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    for (let i = first; i < first + 4; i++) {
      weights[i] = total > 0 ? weights[i] / total : Number(i === first);
      // A file may name any joint where the weight is 0, and a shader would read outside its array.
      if (!weights[i]) joints[i] = 0;
    }
  }
  return { joints: { size: 4, data: joints }, weights: { size: 4, data: weights } };
}

// The same objects in every frame let the renderer keep their buffers.
const skinArrays = weakMemo(({ influences }: Rig) => strongestFour(influences));
const arrayOf = weakMemo((data: Float32Array): AttributeArray => ({ size: 3, data }));

/** Arrays that tie every vertex to the first joint alone. */
const rigidArrays = weakMemo(({ position }: Rig): Dictionary<AttributeArray> => {
  const zeros = new Float32Array((4 * position.length) / 3);
  return {
    joints: { size: 4, data: zeros },
    weights: { size: 4, data: zeros.map((_, i) => Number(i % 4 === 0)) },
  };
});

/** Returns the arrays of what is left to the shader. Displacements follow a skin that has been applied already. */
function arraysOf(rig: Rig, { left }: Pose, skinning: Skinning | undefined): Dictionary<AttributeArray> {
  const arrays: Dictionary<AttributeArray> = {};
  if (left.includes('joints') && rig.influences.length)
    Object.assign(arrays, (skinning ? rigidArrays : skinArrays)(rig));
  rig.targets.forEach((target, index) => {
    for (const field of ['position', 'normal'] as const) {
      const [source, moves] = [morphSource(field, index), target[field]];
      if (moves && left.includes(source)) arrays[source] = arrayOf(skinning?.moved(moves, 0) ?? moves);
    }
  });
  return arrays;
}

function morphedField(rig: Rig, { weights, left }: Pose, field: Deformed, base: Float32Array): Float32Array {
  const moves = rig.targets.map((target, index) =>
    left.includes(morphSource(field, index)) ? undefined : target[field],
  );
  return morphed(base, field === 'tangent' ? 4 : 3, moves, weights);
}

/** A mesh in one pose. Its normals and tangents are worked out only if they are read. */
export class PosedMesh extends Mesh {
  private readonly skinning: Skinning | undefined;
  private readonly directions = new Map<AttributeSource, Float32Array>();

  constructor(
    private readonly saved: Mesh,
    private readonly rig: Rig,
    private readonly pose: Pose,
  ) {
    const skinning = pose.matrices && new Skinning(rig.influences, pose.matrices);
    const position = morphedField(rig, pose, 'position', rig.position);
    const own = arraysOf(rig, pose, skinning);
    // A typed mesh's arrays may have the shader's names, which would rank above those of the sources.
    const others = Object.entries(saved.arrays).filter(([name]) => !rig.names?.includes(name));
    super({
      position: skinning?.moved(position, 1) ?? position,
      indices: saved.isIndexed ? saved.indices : undefined,
      mode: saved.mode,
      attributes: { ...Object.fromEntries(others), ...own },
    });
    this.skinning = skinning;
  }

  override attribute(source: AttributeSource): Float32Array {
    if (source === 'uv' || source === 'color') return this.saved.attribute(source);
    const base = (source === 'normal' || source === 'tangent') && this.rig[source];
    if (!base) return super.attribute(source);
    const data = this.directions.get(source) ?? this.turned(source, base);
    this.directions.set(source, data);
    return data;
  }

  private turned(field: 'normal' | 'tangent', base: Float32Array): Float32Array {
    const { rig, pose, skinning } = this;
    const values = morphedField(rig, pose, field, base);
    if (field === 'tangent') return skinning?.tangents(values) ?? normalized(values.slice(), 4);
    const normals = skinning?.normals(values) ?? normalized(values.slice(), 3);
    const padded = new Float32Array(4 * this.vertices);
    for (let i = 0; i < normals.length; i++) padded[i + ((i / 3) | 0)] = normals[i];
    return padded;
  }
}

/** A mesh that its shader poses. Its attributes are what the shader starts from, and its points are where they end up. */
export class ShaderPosedMesh extends Mesh {
  private shape: Mesh | undefined;

  constructor(
    private readonly drawn: Mesh,
    private readonly makeShape: () => Mesh,
  ) {
    const { isIndexed, mode, arrays } = drawn;
    super({
      position: drawn.attribute('position'),
      indices: isIndexed ? drawn.indices : undefined,
      mode,
      attributes: arrays,
    });
    this.sharesWith = drawn;
  }

  override attribute(source: AttributeSource): Float32Array {
    return this.drawn.attribute(source);
  }

  override position(vertex: number): number[] {
    return (this.shape ??= this.makeShape()).position(vertex);
  }

  override get bounds(): Vector[] {
    return (this.shape ??= this.makeShape()).bounds;
  }
}
