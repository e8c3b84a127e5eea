import { describeType, vector, type Value } from '../../expression/value';
import type { Evaluator } from '../evaluator';
import { INPUT, CALL, GATHER, OUTPUT, type Call, type Tape } from './machine';

/** What an instruction works on. */
export interface Operand {
  /** Its value at the time of recording, which also gives its type. */
  value: Value;
  isConstant: boolean;
}

export const constant = (value: Value): Operand => ({ value, isConstant: true });

/** Computes one tape input with the evaluator. Returns undefined on a fault. */
export type InputReader = (evaluator: Evaluator) => readonly number[] | undefined;

type GatherSource = readonly [operand: number, offset: number];

interface Instruction {
  operation: number;
  reads: readonly Operand[];
  result?: Operand;
  /** The index of its call, of its tape input, or of its column in the output. */
  index?: number;
  row?: number;
  /** For each number that GATHER copies: the operand that has it, and its offset there. */
  sources?: readonly GatherSource[];
}

const MAX_INSTRUCTIONS = 1_000_000;

const ZERO_AND_ONE: Operand = constant(vector([0, 1]));

/** For a function that only rearranges numbers, finds the source of each result by calling it with distinct numbers. */
function gatherSourcesOf({ apply, sampleArguments }: Call): GatherSource[] {
  const all: GatherSource[] = [
    [sampleArguments.length, 0],
    [sampleArguments.length, 1],
  ];
  const marked = sampleArguments.map((value, operand) => ({
    ...value,
    data: value.data.map((_, offset) => all.push([operand, offset]) - 1),
  }));
  return (apply(marked) as Value).data.map((mark) => all[mark]);
}

/** Builds a tape, with constant folding and common subexpression elimination. */
export class TapeWriter {
  readonly inputReaders: InputReader[] = [];
  private readonly instructions: Instruction[] = [];
  private readonly calls = new Map<string, Call & { index: number; sources?: GatherSource[] }>();
  private readonly ids = new Map<Operand, number>();
  private readonly results = new Map<string, Operand>();
  private readonly columns: { numbers: number[]; stride: number }[] = [];

  get isFull(): boolean {
    return this.instructions.length > MAX_INSTRUCTIONS;
  }

  /** Adds one of the machine's own operations. `value` is its result at the time of recording. */
  operation(operation: number, value: Value, ...reads: Operand[]): Operand {
    return this.write({ operation, reads }, value);
  }

  /**
   * Adds a call. The same `name` must always come with the same function. Returns undefined if the function refuses its
   * arguments. With `onlyRearranges`, its result holds only zeros, ones and the numbers of its arguments.
   */
  call(
    name: string,
    apply: Call['apply'],
    reads: readonly Operand[],
    onlyRearranges: boolean = false,
  ): Operand | undefined {
    const sampleArguments = reads.map(({ value }) => value);
    const value = apply(sampleArguments);
    if (typeof value !== 'object') return undefined;
    const signature = `${name}(${sampleArguments.map(describeType).join()})`;
    const call = this.calls.get(signature) ?? {
      apply,
      sampleArguments,
      index: this.calls.size,
      sources: undefined,
    };
    this.calls.set(signature, call);
    const { index } = call;
    return this.write(
      onlyRearranges
        ? {
            operation: GATHER,
            reads: [...reads, ZERO_AND_ONE],
            index,
            sources: (call.sources ??= gatherSourcesOf(call)),
          }
        : { operation: CALL, reads, index },
      value,
    );
  }

  /** Adds a tape input. `readInput` must return as many numbers as `value` has. */
  input(readInput: InputReader, value: Value): Operand {
    const result = { value, isConstant: false };
    this.instructions.push({
      operation: INPUT,
      reads: [],
      result,
      index: this.inputReaders.push(readInput) - 1,
    });
    return result;
  }

  /** Adds an empty column to the output, for values of `stride` numbers. Returns its index. */
  addColumn(stride: number): number {
    return this.columns.push({ numbers: [], stride }) - 1;
  }

  /** Appends an operand to a column of the output. */
  output(column: number, operand: Operand): void {
    const { numbers, stride } = this.columns[column];
    const row = numbers.push(...operand.value.data) / stride - 1;
    if (!operand.isConstant)
      this.instructions.push({ operation: OUTPUT, reads: [operand], index: column, row });
  }

  /**
   * Assigns registers. Those of a result are used again after its last reader, which keeps a run inside the processor's
   * cache.
   */
  finish(): Tape {
    const lastReaders = new Map<Operand, Instruction>();
    for (const instruction of this.instructions)
      for (const operand of instruction.reads) lastReaders.set(operand, instruction);
    const [code, lists, registers]: number[][] = [[], [], []];
    const places = new Map<Operand, number>();
    const freeBySize: (number[] | undefined)[] = [];
    const placeOf = (operand: Operand): number => {
      const { value, isConstant } = operand;
      const place =
        places.get(operand) ??
        (isConstant ? undefined : freeBySize[value.data.length]?.pop()) ??
        registers.length;
      if (place === registers.length) for (const x of value.data) registers.push(x);
      places.set(operand, place);
      return place;
    };
    for (const instruction of this.instructions) {
      const { operation, reads, result, sources, index = 0, row = 0 } = instruction;
      const read = reads.map(placeOf);
      if (!result) code.push(operation, index, read[0], row);
      else if (sources || operation === CALL || operation === INPUT) {
        code.push(operation, placeOf(result), sources?.length ?? index, lists.length);
        for (const place of sources?.map(([operand, offset]) => read[operand] + offset) ?? read)
          lists.push(place);
      } else code.push(operation, placeOf(result), read[0], read.at(1) ?? 0);
      for (const operand of new Set(result ? [...reads, result] : reads))
        if (!operand.isConstant && (lastReaders.get(operand) ?? instruction) === instruction)
          (freeBySize[operand.value.data.length] ??= []).push(placeOf(operand));
    }
    return {
      code: Int32Array.from(code),
      registers: Float64Array.from(registers),
      lists: Int32Array.from(lists),
      calls: [...this.calls.values()],
      columns: this.columns,
    };
  }

  private write(instruction: Instruction, value: Value): Operand {
    const { operation, reads, index } = instruction;
    if (reads.every(({ isConstant }) => isConstant)) return constant(value);
    const { ids, results } = this;
    for (const operand of reads) if (!ids.has(operand)) ids.set(operand, ids.size);
    const key = [operation, index, ...reads.map((operand) => ids.get(operand))].join();
    let result = results.get(key);
    if (result) return result;
    results.set(key, (result = { value, isConstant: false }));
    this.instructions.push({ ...instruction, result });
    return result;
  }
}
