import { slerp } from '../math/quaternion';
import { mix, normalize } from '../math/vector';

// A model's animation, as section 3.11 and appendix C of glTF 2.0 define it.

const INTERPOLATIONS = ['STEP', 'LINEAR', 'CUBICSPLINE'] as const;

/** One value over time. It has one number for a morph weight, three for a translation or a scale, and four for a rotation. */
export interface Keyframes {
  interpolation: (typeof INTERPOLATIONS)[number];
  /** Seconds, in rising order. */
  times: Float32Array;
  /** A value for each time. A cubic spline has three: the tangent before it, the value, and the tangent after it. */
  values: Float32Array;
}

export interface AnimationClip {
  name: string;
  /** Seconds. */
  duration: number;
}

/** One thing that a model's clips move. */
export interface Track {
  name: string;
  /** Its value where no clip moves it. */
  rest: number[];
  /** Its keyframes in each clip, or null in a clip that leaves it at rest. */
  keyframes: (Keyframes | null)[];
}

export interface Animations {
  clips: AnimationClip[];
  tracks: Track[];
}

const valuesPerKey = (interpolation: string): number => (interpolation === 'CUBICSPLINE' ? 3 : 1);

/** Whether keyframes are well formed, for a value of `size` numbers. */
export function areSound({ interpolation, times, values }: Keyframes, size: number): boolean {
  return (
    INTERPOLATIONS.includes(interpolation) &&
    times.length > 0 &&
    values.length === times.length * size * valuesPerKey(interpolation) &&
    times.every((time, i) => Number.isFinite(time) && !(time < times[i - 1])) &&
    values.every(Number.isFinite)
  );
}

/** Returns the last key at or before a time, or else the first key. */
function keyAt(times: Float32Array, time: number): number {
  let low = 0;
  for (let high = times.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Returns the value at a time. Before the first key and after the last, it is that key's. */
export function valueAt({ interpolation, times, values }: Keyframes, time: number): readonly number[] {
  const perKey = valuesPerKey(interpolation);
  const size = values.length / times.length / perKey;
  const unit = (value: readonly number[]): readonly number[] =>
    size === 4 ? (normalize(value) ?? [0, 0, 0, 1]) : value;
  const read = (key: number, offset: number = 0): number[] => {
    const start = size * (perKey * key + (perKey >> 1) + offset);
    return [...values.subarray(start, start + size)];
  };
  const key = keyAt(times, time);
  if (interpolation === 'STEP' || time <= times[key] || key === times.length - 1) return unit(read(key));
  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  const [from, to] = [read(key), read(key + 1)];
  if (interpolation === 'LINEAR') return size === 4 ? slerp(unit(from), unit(to), t) : mix(from, to, t);
  const [leaving, arriving] = [read(key, 1), read(key + 1, -1)];
  const share = t * t * (3 - 2 * t);
  return unit(
    mix(from, to, share).map((x, i) => x + span * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i])),
  );
}
