import type { Analysis } from '../../glsl/analysis';
import type { Span } from '../../glsl/diagnostic';
import { isEntryPointName } from '../../glsl/dialects';
import { rootOf } from '../../glsl/parse/walk';
import { symbolAt } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import { targetsOf } from '../../glsl/writes';
import type { ProblemCode } from '../../project/problem';
import type { Draw } from '../../scene/frame';
import type { FrameInputs } from '../../scene/names';
import { asWarning, shaderProblem, type Finding, type Fix } from '../finding';
import type { PassInspector } from '../pass-inspector';

/** Seconds from now, and places of the pointer as fractions of the canvas. They share no period that an animation is likely to have. */
const SAMPLE_POINTS: readonly (readonly [later: number, x: number, y: number])[] = [
  [0.37, 0.5, 0.5],
  [1.13, 0.23, 0.71],
  [2.41, 0.81, 0.33],
  [4.19, 0.62, 0.88],
  [7.57, 0.11, 0.17],
  [13.3, 0.93, 0.64],
  [23.9, 0.37, 0.41],
  [41.7, 0.74, 0.09],
];

/** One view as it is now, and as it will be while time runs or the pointer moves. */
export class TimeSampler {
  private readonly others: PassInspector[] = [];

  constructor(
    readonly inspector: PassInspector,
    private readonly frameInputs: FrameInputs,
    private readonly isPlaying: boolean,
  ) {}

  /** Whether something is so now, and is no passing moment. */
  async always(holds: (inspector: PassInspector) => Promise<boolean>): Promise<boolean> {
    const { inspector, frameInputs, others } = this;
    if (!(await holds(inspector))) return false;
    const { dependencies } = inspector.evaluator;
    const moves = (this.isPlaying && dependencies.has('time')) || dependencies.has('mouse');
    for (const [i, [later, x, y]] of (moves ? SAMPLE_POINTS : []).entries()) {
      const mouse = [x * frameInputs.width, y * frameInputs.height];
      others[i] ??= inspector.at({
        ...frameInputs,
        time: frameInputs.time + (this.isPlaying ? later : 0),
        mouse,
        mouseDrag: [...mouse, 0, 0],
      });
      if (!(await holds(others[i]))) return false;
    }
    return true;
  }

  /** The same, of one node. */
  alwaysOf(draw: Draw, holds: (inspector: PassInspector, draw: Draw) => Promise<boolean>): Promise<boolean> {
    return this.always(async (inspector) => {
      const own = inspector.own(draw);
      return own !== undefined && (await holds(inspector, own));
    });
  }
}

export const nameOf = ({ address }: Draw): string => `“${address}”`;

/** A warning about a node, which is placed in a shader if it is given one. */
export function nodeProblem(
  draw: Draw,
  code: ProblemCode,
  message: string,
  fixes: Fix[] = [],
  shader?: Analysis,
  span?: Span,
): Finding {
  const found: Finding = shader
    ? shaderProblem(shader, code, message, span, fixes)
    : { severity: 'warning', code, message, fixes };
  return { ...asWarning(found), program: draw.program, node: draw.address };
}

/** Where the user's text last stores into a variable of this name, or else where `main` is. */
export function lastWrite(shader: Analysis, name: string | undefined): Span | undefined {
  const { tokens, references, main } = shader;
  const written = targetsOf(shader)
    .map((target) => tokens[rootOf(target).first])
    .findLast((token) => token.text === name && !isSupplied(token));
  const start = references.findLast(
    ({ token, role }) =>
      role === 'declaration' &&
      (symbolAt(shader, token) === main || isEntryPointName(tokens[token].text)) &&
      !isSupplied(tokens[token]),
  );
  return written ?? (start && tokens[start.token]);
}
