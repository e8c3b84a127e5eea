import { callText } from '../expression/calls';
import { written } from './quantity';
import type { Call, Library } from './reading';
import { stepsFor } from './transforms';
import type { SketchMatrix } from './values';

const multiplying =
  (steps: (call: Call) => string[]) =>
  (call: Call, matrix: SketchMatrix): SketchMatrix => {
    call.reading.spend(matrix.steps.length / 8);
    matrix.steps = [...matrix.steps, ...steps(call)];
    return matrix;
  };

const as =
  (name: string) =>
  (call: Call): string[] =>
    stepsFor({ ...call, name }).steps;

/** The browser's own matrices, which a p5 sketch can give to a uniform. */
export const DOM_MATRICES: Library = {
  classes: {
    DOMMatrix(call) {
      const matrix: SketchMatrix = { kind: 'matrix', steps: call.args.length ? as('applyMatrix')(call) : [] };
      return matrix;
    },
  },
  methods: {
    matrix: {
      multiplySelf: multiplying(as('applyMatrix')),
      translateSelf: multiplying(as('translate')),
      scaleSelf: multiplying(as('scale')),
      rotateAxisAngleSelf: multiplying((call) => {
        const numbers = call.reading.numbers(call, [4]);
        return [
          callText('rotate', [written('radians', numbers.slice(3)), written('vec3', numbers.slice(0, 3))]),
        ];
      }),
      toFloat32Array: (_, matrix: SketchMatrix) => matrix,
    },
  },
};
