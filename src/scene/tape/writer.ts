import { describeType, type Value } from '../../expression/value';
import { ASK, CALL, OUTPUT, type Call, type Question, type Tape } from './machine';

/** What an instruction works on. */
export interface Operand {
  /** At the moment of recording, which gives its type. */
  value: Value;
  isConstant: boolean;
  /** Its first register. A constant gets one only if an instruction reads it. */
  at: number | undefined;
}

export const constant = (value: Value): Operand => ({ value, isConstant: true, at: undefined });

/** 64 MB. */
const MAX_REGISTERS = 2 ** 23;

/** Builds a tape. What is constant is worked out at once, and what is asked for twice is worked out once. */
export class TapeWriter {
  private readonly code: number[] = [];
  private readonly registers: number[] = [];
  private readonly calls: Call[] = [];
  private readonly callIndexes = new Map<string, number>();
  private readonly callArguments: number[] = [];
  private readonly questions: Question[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly results = new Map<string, Operand>();
  private outputSize = 0;

  get isFull(): boolean {
    return this.registers.length > MAX_REGISTERS;
  }

  /** One of the machine's own operations, whose result is `value` now. */
  operation(operation: number, value: Value, a: Operand, b: Operand = a): Operand {
    if (a.isConstant && b.isConstant) return constant(value);
    const [first, second] = [this.registerOf(a), this.registerOf(b)];
    return this.once(`${operation} ${first} ${second}`, () => this.write(operation, value, first, second));
  }

  /** The same `name` must always come with the same function. Undefined if that refuses its arguments. */
  call(name: string, apply: Call['apply'], args: readonly Operand[]): Operand | undefined {
    const like = args.map(({ value }) => value);
    const value = apply(like);
    if (typeof value !== 'object') return undefined;
    if (args.every(({ isConstant }) => isConstant)) return constant(value);
    const signature = `${name}(${like.map(describeType).join()})`;
    const index = this.callIndexes.get(signature) ?? this.calls.push({ apply, like }) - 1;
    this.callIndexes.set(signature, index);
    const places = args.map((arg) => this.registerOf(arg));
    return this.once(`${signature} ${places.join()}`, () => {
      const listed = this.callArguments.length;
      for (const place of places) this.callArguments.push(place);
      return this.write(CALL, value, index, listed);
    });
  }

  /** `question` gives as many numbers as `value` has. */
  ask(question: Question, value: Value): Operand {
    return this.write(ASK, value, this.questions.push(question) - 1, 0);
  }

  /** Gives where in the output the first of them begins. The others follow it. */
  output(operands: readonly Operand[]): number {
    const start = this.outputSize;
    for (const operand of operands) {
      this.code.push(OUTPUT, this.outputSize, this.registerOf(operand), operand.value.data.length);
      this.outputSize += operand.value.data.length;
    }
    return start;
  }

  finish(): Tape {
    const { calls, questions, outputSize } = this;
    return {
      code: Int32Array.from(this.code),
      registers: Float64Array.from(this.registers),
      callArguments: Int32Array.from(this.callArguments),
      calls,
      questions,
      outputSize,
    };
  }

  private once(key: string, write: () => Operand): Operand {
    const operand = this.results.get(key) ?? write();
    this.results.set(key, operand);
    return operand;
  }

  private write(operation: number, value: Value, a: number, b: number): Operand {
    const at = this.allocate(value);
    this.code.push(operation, at, a, b);
    return { value, isConstant: false, at };
  }

  private registerOf(operand: Operand): number {
    const { data } = operand.value;
    // A map takes −0 for 0.
    if (operand.at !== undefined || data.length > 1 || data[0] === 0)
      return (operand.at ??= this.allocate(operand.value));
    operand.at = this.numbers.get(data[0]) ?? this.allocate(operand.value);
    this.numbers.set(data[0], operand.at);
    return operand.at;
  }

  private allocate({ data }: Value): number {
    const at = this.registers.length;
    for (const x of data) this.registers.push(x);
    return at;
  }
}
