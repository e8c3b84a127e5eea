import { workloadOf } from '../glsl/workload';
import { readColors } from '../render/readback';
import { isHeavy } from '../scene/runnable';
import type { FrameCost } from './adaptive-resolution';
import type { PreparedFrame } from './preflight';

/** A low estimate of how many operations of a shader a software renderer runs in a millisecond, on one core. */
const SLOWEST_RATE = 500_000;

export function frameCostOf({ renderer, frame, frameInputs, runnables, at }: PreparedFrame): FrameCost {
  return {
    // Each draw is taken to cover its whole pass.
    ceiling(scale) {
      let operations = 0;
      for (const { draws, rectangle, target, turnBefore } of frame.passes) {
        const turns = (turnBefore?.target?.layout?.turn ?? -1) + 2;
        const area = target ? target.width * target.height : scale ** 2 * rectangle.width * rectangle.height;
        const pixels = turns * (target?.layout?.layers.length ?? 1) * area;
        for (const { program = '', instances = 1 } of draws) {
          const shader = runnables.get(program)?.shaders.fragment;
          operations +=
            !shader || isHeavy(shader) ? Infinity : instances * pixels * workloadOf(shader).operations;
        }
      }
      return operations / SLOWEST_RATE;
    },
    async baseline() {
      const small = at(frameInputs.time, 1).frame;
      const start = performance.now();
      await readColors(renderer, small, { width: 1, height: 1 });
      return performance.now() - start;
    },
  };
}
