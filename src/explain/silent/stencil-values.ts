import type { Comparison } from '../../project/render-state/depth';
import { wholeFace, type StencilFace } from '../../project/render-state/stencil';
import type { Draw } from '../../scene/frame';

// What the stencil buffer can hold, going by the draws' states alone.

const COMPARE: Readonly<Record<Comparison, (a: number, b: number) => boolean>> = {
  never: () => false,
  less: (a, b) => a < b,
  equal: (a, b) => a === b,
  lequal: (a, b) => a <= b,
  greater: (a, b) => a > b,
  notequal: (a, b) => a !== b,
  gequal: (a, b) => a >= b,
  always: () => true,
};

type Face = Required<StencilFace>;

export const facesOf = ({ state: { stencil } }: Draw): Face[] =>
  stencil ? [wholeFace(stencil, 'front'), wholeFace(stencil, 'back')] : [];

export const passesAt = ({ func, ref, mask }: Face, value: number): boolean =>
  COMPARE[func](ref & mask, value & mask);

export const testsStencil = (draw: Draw): boolean => facesOf(draw).some(({ func }) => func !== 'always');

export const writesStencil = (draw: Draw): boolean =>
  facesOf(draw).some(
    ({ writeMask, fail, depthFail, pass }) =>
      writeMask && [fail, depthFail, pass].some((word) => word !== 'keep'),
  );

function valuesAfter(face: Face, old: number): number[] {
  const { ref, writeMask, fail, depthFail, pass } = face;
  const results = {
    keep: old,
    zero: 0,
    replace: ref,
    incr: Math.min(255, old + 1),
    'incr-wrap': old + 1,
    decr: Math.max(0, old - 1),
    'decr-wrap': old - 1,
    invert: ~old,
  };
  return (passesAt(face, old) ? [depthFail, pass] : [fail]).map(
    (word) => (results[word] & writeMask) | (old & ~writeMask),
  );
}

/** Returns every value that these draws could leave in a pixel, however often each covers it. */
export function possibleValues(draws: readonly Draw[]): number[] {
  const values = new Set([0]);
  for (const draw of new Map(draws.map((other) => [other.state, other])).values()) {
    const faces = facesOf(draw);
    for (const old of values)
      for (const face of faces) for (const value of valuesAfter(face, old)) values.add(value);
  }
  return [...values].sort((a, b) => a - b);
}
