import { areSound, type Animations } from '../scene/keyframes';
import { DEFORMED } from '../scene/meshes/deforming';
import { ATTRIBUTE_SIZES, type MeshPart } from './model';

// Checks what a stored model says about its movement, since its bytes may come from any link or file.

export function isSoundRig({ rig, position }: MeshPart): boolean {
  if (!rig) return true;
  const has = (values: unknown, size: number): boolean =>
    values instanceof Float32Array && 3 * values.length === size * position.length;
  const { influences, targets, inverseBind = new Float32Array() } = rig;
  return (
    has(rig.position, 3) &&
    DEFORMED.every(
      (field) =>
        (!rig[field] || has(rig[field], ATTRIBUTE_SIZES[field])) &&
        targets.every((target) => !target[field] || has(target[field], 3)),
    ) &&
    influences.every(({ joints, weights }) => has(joints, 4) && has(weights, 4)) &&
    inverseBind instanceof Float32Array
  );
}

export function areSoundAnimations({ clips, tracks }: Animations): boolean {
  return (
    clips.every(({ name, duration }) => typeof name === 'string' && Number.isFinite(duration)) &&
    tracks.every(
      ({ name, rest, keyframes }) =>
        typeof name === 'string' &&
        [1, 3, 4].includes(rest.length) &&
        rest.every(Number.isFinite) &&
        keyframes.every((own) => !own || areSound(own, rest.length)),
    )
  );
}
