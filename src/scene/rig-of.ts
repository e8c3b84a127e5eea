import { weakMemo } from '../base/weak-memo';
import { MORPH_SLOTS } from '../project/types';
import { sourceNamed } from './guess/attributes';
import { rigSourceNamed } from './guess/rigging';
import type { Rig } from './meshes/deforming';
import type { Mesh } from './meshes/mesh';
import { ModelPart } from './meshes/model-part';
import { morphSource } from './meshes/posed-mesh';

/** A typed mesh's rig is in the attributes that are named like joints, weights and morph targets. */
function typedRig(mesh: Mesh): Rig | undefined {
  const names: string[] = [];
  const read = (source: string, wanted: number): Float32Array | undefined => {
    const [name, array] =
      Object.entries(mesh.arrays).find(
        ([other, { divisor }]) => !divisor && rigSourceNamed(other) === source,
      ) ?? [];
    if (name === undefined || !array) return undefined;
    names.push(name);
    const { size, data } = array;
    return new Float32Array(wanted * mesh.vertices).map((_, i) =>
      i % wanted < size ? data[size * Math.floor(i / wanted) + (i % wanted)] || 0 : 0,
    );
  };
  const joints = read('joints', 4);
  const influences = joints
    ? [{ joints, weights: read('weights', 4) ?? new Float32Array(joints.length) }]
    : [];
  const targets = Array.from({ length: MORPH_SLOTS }, (_, i) => ({
    position: read(morphSource('position', i), 3),
    normal: read(morphSource('normal', i), 3),
  }));
  if (!names.length || !mesh.has('position')) return undefined;
  const normal = mesh.attribute('normal').filter((_, i) => i % 4 < 3);
  const replaced = Object.keys(mesh.arrays).filter((name) => sourceNamed(name) === 'position');
  return {
    position: mesh.attribute('position'),
    normal,
    influences,
    targets,
    names: [...names, ...replaced],
  };
}

export const rigOf: (mesh: Mesh) => Rig | undefined = weakMemo((mesh: Mesh) =>
  mesh instanceof ModelPart ? mesh.rig : typedRig(mesh),
);
