import { weakMemo } from '../base/weak-memo';
import { FLOAT, MAT4 } from '../expression/value';
import { IDENTITY, inverse, multiply, type Matrix } from '../math/matrix';
import { isEqual } from '../project/equality';
import { MORPH_SLOTS, RIG_SOURCES } from '../project/types';
import { findBinding } from './bindings';
import type { Instance, SceneGraph } from './instances';
import { DEFORMED } from './meshes/deforming';
import type { Mesh } from './meshes/mesh';
import { morphSource, PosedMesh, ShaderPosedMesh, type Pose } from './meshes/posed-mesh';
import { contextOf } from './program-use';
import { nearestField } from './rig-fields';
import { rigOf } from './rig-of';
import { skinMatrices, track, weightsOf } from './rig-values';
import type { RiggedDraw, Rigging, RiggingHost } from './rigging-host';

// Poses meshes. Whatever a shader does not do itself is done here, so every program draws the same shape.

/** The passes, the guides and a shot may each have a pose of their own. */
const KEPT_POSES = 6;
const posesOf: (instance: Instance) => (saved: Mesh) => { key: unknown; mesh: Mesh }[] = weakMemo(() =>
  weakMemo(() => []),
);

/** Returns the same object for as long as `key` stays equal, which lets the renderer keep its buffers. */
function remembered(instance: Instance, saved: Mesh, key: unknown, make: () => Mesh): Mesh {
  const kept = posesOf(instance)(saved);
  const index = kept.findIndex((other) => isEqual(other.key, key));
  kept.unshift(index < 0 ? { key, mesh: make() } : kept.splice(index, 1)[0]);
  kept.splice(KEPT_POSES);
  return kept[0].mesh;
}

/** Returns how many joints fit into the shader's array. Infinity if it gets its matrices in another way. */
function roomForJoints(
  { project, view }: RiggingHost,
  instance: Instance,
  { program = '', columns }: RiggedDraw,
): number {
  const context = contextOf(project, program, view.index, instance);
  const lengths = columns.map(({ uniform }) =>
    findBinding(context, uniform, 0)?.binding === 'jointMatrices' ? (uniform.length ?? 1) : Infinity,
  );
  return Math.min(...lengths);
}

/** Returns the matrices that are applied before a shader that skins: none, unless its array is too short. */
function matricesBeside(
  host: RiggingHost,
  instance: Instance,
  draw: RiggedDraw,
  matrices: Matrix[],
): Matrix[] | undefined {
  const room = roomForJoints(host, instance, draw);
  if (matrices.length <= room) return undefined;
  host.report(
    { path: `programs.${draw.program}.vertex`, program: draw.program },
    `“${instance.node.name}” has ${matrices.length} joints, but the shader’s array holds ${room}, so Clipspace poses the mesh for it. To skin it in the shader, make the array ${matrices.length} long.`,
    { code: 'over-limit', severity: 'hint' },
  );
  // The shader will apply the first joint's matrix to every vertex.
  const undo = inverse(matrices[0]) ?? IDENTITY;
  return matrices.map((matrix) => multiply(undo, matrix));
}

function posedMesh(host: RiggingHost, instance: Instance, mesh: Mesh, draw?: RiggedDraw): Mesh {
  const rig = rigOf(mesh);
  const listed = <T>(list: T[] | string | undefined): T[] | undefined =>
    Array.isArray(list) ? list : undefined;
  const matrices = rig?.influences.length ? listed(skinMatrices(host, instance)) : undefined;
  const weights = rig?.targets.length ? listed(weightsOf(host, instance)) : undefined;
  if (!rig || !(matrices ?? weights)) return mesh;
  const inPose = (pose: Pose): Mesh => remembered(instance, mesh, pose, () => new PosedMesh(mesh, rig, pose));
  const whole: Pose = { matrices, weights: weights ?? [], left: [] };
  const left: string[] = RIG_SOURCES.filter((source) =>
    draw?.attributes.some(([, supply]) => supply === source),
  );
  if (!draw || !left.length) return inPose(whole);
  const isApplied = (index: number): boolean =>
    DEFORMED.some((field) => rig.targets[index]?.[field] && !left.includes(morphSource(field, index)));
  const part: Pose = {
    matrices: matrices && left.includes('joints') ? matricesBeside(host, instance, draw, matrices) : matrices,
    weights: whole.weights.map((weight, index) => (isApplied(index) ? weight : 0)),
    left,
  };
  const drawn = inPose(part);
  return remembered(instance, mesh, [part, whole], () => new ShaderPosedMesh(drawn, () => inPose(whole)));
}

const deformedIn: (graph: SceneGraph) => ReadonlyMap<string | undefined, Instance> = weakMemo(
  (graph: SceneGraph) =>
    new Map(
      graph.instances
        .filter((own) => own.mesh && (nearestField(graph, own, 'skin') ?? nearestField(graph, own, 'morph')))
        .map((instance) => [instance.address, instance]),
    ),
);

export const RIGGING: Rigging = {
  track,
  posedMesh,
  posedDraws(host, draws) {
    const deformed = deformedIn(host.graph);
    if (!deformed.size) return draws;
    return draws.map((draw) => {
      const instance = deformed.get(draw.address);
      return instance ? { ...draw, mesh: posedMesh(host, instance, draw.mesh, draw) } : draw;
    });
  },
  jointMatrices(host, instance) {
    const matrices = skinMatrices(host, instance);
    if (!Array.isArray(matrices)) return matrices;
    return { type: MAT4, length: matrices.length, data: matrices.flat(), fitsAnyLength: true };
  },
  morphWeights(host, instance) {
    const weights = weightsOf(host, instance);
    if (!Array.isArray(weights)) return weights;
    const data = Array.from({ length: Math.max(MORPH_SLOTS, weights.length) }, (_, i) => weights[i] ?? 0);
    return { type: FLOAT, length: data.length, data, fitsAnyLength: true };
  },
};
