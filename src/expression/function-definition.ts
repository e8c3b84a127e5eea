import type { Refusal, Value } from './value';

/** A function of the expression language. Completion and error messages are written from these rows. */
export interface FunctionDefinition {
  name: string;
  /** The parameter lists that the function accepts, as shown to users. */
  forms: readonly string[];
  summary: string;
  /** Returns undefined when the arguments fit none of the forms. */
  call: (args: readonly Value[]) => Value | Refusal | undefined;
  /** For a function that works on each component alone: what it does to one. */
  scalar?: (...xs: number[]) => number;
}
