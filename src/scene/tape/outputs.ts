import type { Uniform } from '../../glsl/interface';
import type { UniformColumn } from '../uniform-columns';
import { runTape, type Tape, type TapeInputs, type TapeOutput } from './machine';

interface OutputBuffer {
  /** The inputs that the output was computed from. */
  inputs: TapeInputs | undefined;
  output: TapeOutput;
}

/**
 * A tape's output for the last two inputs that were asked for, so that a frame can be compared with the one before.
 * The two buffers are used again, since new memory for each frame takes longer than running the tape.
 */
export class TapeOutputs {
  private recent: OutputBuffer;
  private older: OutputBuffer;

  constructor(private readonly tape: Tape) {
    [this.recent, this.older] = [0, 1].map(() => ({
      inputs: undefined,
      output: tape.columns.map(({ numbers }) => Float64Array.from(numbers)),
    }));
  }

  /** Returns undefined if any result is not finite. */
  of(inputs: TapeInputs): TapeOutput | undefined {
    if (this.recent.inputs !== inputs) [this.recent, this.older] = [this.older, this.recent];
    const { recent } = this;
    if (recent.inputs !== inputs)
      recent.inputs = runTape(this.tape, inputs, recent.output) ? inputs : undefined;
    return recent.inputs && recent.output;
  }
}

/** A column of one frame. If later frames have taken its buffer, reading its numbers runs the tape again. */
export class TapeColumn implements UniformColumn {
  constructor(
    readonly uniform: Uniform,
    readonly stride: number,
    private readonly outputs: TapeOutputs,
    private readonly inputs: TapeInputs,
    private readonly index: number,
  ) {}

  get numbers(): ArrayLike<number> {
    // A frame is made only from inputs that have given an output.
    return (this.outputs.of(this.inputs) as TapeOutput)[this.index];
  }
}
