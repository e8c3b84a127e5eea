import { callText, soleCall } from '../../expression/calls';
import { numberText } from '../../expression/retarget';
import { columnOf, inverse, type Matrix } from '../../math/matrix';
import { clamp } from '../../math/scalar';
import { add, normalize, scaled } from '../../math/vector';
import type { Step } from '../../project/types';
import type { Evaluator } from '../evaluator';
import { vec3Text } from './moves';
import { cameraMatricesOf, focusDistance } from './optics';

// Writes a camera's position and direction as a `lookAt`, or as a node of the scene.

export function viewFromNode(address: string): string {
  return `inverse(world("${address}"))`;
}

/** The address of the node that a view is the inverse of. */
export function eyeNodeOf(view: string): string | undefined {
  const outer = soleCall(view);
  const inner =
    outer?.name === 'inverse' && outer.args.length === 1 ? soleCall(outer.args[0].text) : undefined;
  return inner?.name === 'world' ? inner.args.at(0)?.text.slice(1, -1) : undefined;
}

function cameraFrame(view: Matrix): number[][] {
  const frame = inverse(view) ?? view;
  return [0, 1, 2, 3].map((i) => (i < 3 ? (normalize(columnOf(frame, i)) ?? [0, 0, 0]) : columnOf(frame, i)));
}

/** Returns the steps that put a node where the camera is: a translation, then yaw, pitch and any roll. */
export function eyeSteps(view: Matrix): Step[] {
  const [right, up, back, eye] = cameraFrame(view);
  const pitch = Math.asin(clamp(-back[1], -1, 1));
  const isVertical = Math.abs(back[1]) > 1 - 1e-9;
  const yaw = isVertical ? Math.atan2(-right[2], right[0]) : Math.atan2(back[0], back[2]);
  const roll = isVertical ? 0 : Math.atan2(right[1], up[1]);
  const turns = Object.entries({
    rotateY: yaw,
    rotateX: pitch,
    ...(Math.abs(roll) > 1e-6 && { rotateZ: roll }),
  });
  return [
    callText(
      'translate',
      eye.map((x) => numberText(x)),
    ),
    ...turns.map(([name, angle]) => callText(name, [numberText(angle, 'angle')])),
  ];
}

/** Returns a `lookAt` of plain numbers with the camera's current position and direction. */
export function lookAtFor(evaluator: Evaluator): string {
  const { view, volume } = cameraMatricesOf(evaluator);
  const [right, up, back, eye] = cameraFrame(view);
  const distance = Math.abs(volume ? focusDistance(evaluator, volume) : 1) || 1;
  const isLevel = Math.abs(right[1]) < 1e-6 && up[1] > 0.05;
  const points = [eye, add(eye, scaled(back, -distance))].map((point) => vec3Text(point, distance));
  return callText('lookAt', [...points, vec3Text(isLevel ? [0, 1, 0] : up, 1)]);
}
