import { soleCall } from '../expression/calls';
import { isFault } from '../expression/value';
import { rotation } from '../math/affine';
import { partway } from '../math/interpolation';
import { IDENTITY, product, type Matrix } from '../math/matrix';
import { clamp } from '../math/scalar';
import { normalize, unitAxis, type Vector } from '../math/vector';
import { isStepOn, stepExpression } from '../project/nodes';
import type { Reading, SceneNode } from '../project/types';
import type { Evaluator, PoseOverride } from '../scene/evaluator';
import type { Instance } from '../scene/instances';

/** A node's steps, played one by one. At `progress` 2.5, two are done and the third is half done. */
export interface Playback {
  address: string;
  reading: Reading;
  progress: number;
}

/** Returns the indexes of the enabled steps, in the order in which a reading applies them. */
export function playOrder({ transform = [] }: SceneNode, reading: Reading): number[] {
  const on = transform.flatMap((step, index) => (isStepOn(step) ? index : []));
  return reading === 'fixed' ? on.reverse() : on;
}

/** Returns the angle in radians and the unit axis of a step that is a single rotation. */
export function rotationOf(
  evaluator: Evaluator,
  instance: Instance,
  text: string,
): { angle: number; axis: Vector } | undefined {
  const call = soleCall(text);
  const letter = call && /^rotate([XYZ]?)$/.exec(call.name)?.[1];
  if (!call?.args.length || letter === undefined) return undefined;
  const [angle, given] = call.args.map((arg) => evaluator.evaluate(arg.text, instance));
  if (isFault(angle) || (given && (isFault(given) || given.data.length !== 3))) return undefined;
  const axis = given ? normalize(given.data) : unitAxis('XYZ'.indexOf(letter || 'Z'));
  return axis && { angle: angle.data[0], axis };
}

/** Returns the node's local matrix at some progress of the playback. */
export function posedAt(
  evaluator: Evaluator,
  instance: Instance,
  reading: Reading,
  progress: number,
): Matrix {
  const ranks = new Map(playOrder(instance.node, reading).map((index, rank) => [index, rank]));
  const parts = evaluator.steps(instance).map((matrix, index) => {
    const done = clamp(progress - (ranks.get(index) ?? Infinity), 0, 1);
    if (done === 0 || done === 1) return done ? matrix : IDENTITY;
    // A matrix cannot distinguish 270° from −90°, but the step's text can.
    const turn = rotationOf(evaluator, instance, stepExpression(instance.node.transform?.[index] ?? ''));
    return turn ? rotation(done * turn.angle, turn.axis) : partway(matrix, done);
  });
  return product(...parts);
}

export function poseOverrideFor(
  evaluator: Evaluator,
  { address, reading, progress }: Playback,
): PoseOverride | undefined {
  const instance = evaluator.graph.find(address);
  return instance && { address: instance.address, local: posedAt(evaluator, instance, reading, progress) };
}

/** Returns the index of the step that is being applied, or was applied last. Undefined at the start. */
export function playingStep(
  node: SceneNode,
  { reading, progress }: Omit<Playback, 'address'>,
): number | undefined {
  return progress > 0 ? playOrder(node, reading).at(Math.ceil(progress) - 1) : undefined;
}
