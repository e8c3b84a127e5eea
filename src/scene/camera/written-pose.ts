import { constantValue, leadingCall } from '../../expression/edit';
import { hasType } from '../../expression/value';
import type { TextEdit } from '../../glsl/rewrite';
import { numeric } from '../../glsl/types';
import type { Pose } from '../../math/affine';
import type { Vector } from '../../math/vector';

export function literalArguments(
  text: string,
  name: string,
  isWanted: (part: TextEdit) => boolean,
): TextEdit[] | undefined {
  const args = leadingCall(text, name);
  return args?.every(isWanted) ? args : undefined;
}

export const numbersOf = ({ text }: TextEdit): Vector => constantValue(text)?.data ?? [];

export function poseArguments(view: string): TextEdit[] | undefined {
  const args = literalArguments(view, 'lookAt', ({ text }) => {
    const value = constantValue(text);
    return value !== undefined && hasType(value, numeric('float', 3));
  });
  return args?.length === 3 ? args : undefined;
}

function poseOf(args: readonly TextEdit[]): Pose {
  const [eye, at, up] = args.map(numbersOf);
  return { eye, at, up };
}

/** The pose of a view that starts with a `lookAt` of plain numbers. */
export function writtenPose(view: string): Pose | undefined {
  const args = poseArguments(view);
  return args && poseOf(args);
}
