import type { Refusal, Value } from './value';

/** A function of the expression language. Completion and error messages are written from these rows. */
export interface FunctionDefinition {
  name: string;
  /** The parameter lists that it takes, as shown to users. */
  forms: readonly string[];
  summary: string;
  /** Undefined when the arguments fit none of its forms. */
  call: (args: readonly Value[]) => Value | Refusal | undefined;
}
