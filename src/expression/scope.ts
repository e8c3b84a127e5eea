import type { Fault, Refusal, Value } from './value';

/** The names around an expression. A `Fault` comes from inside the name's own definition. */
export interface Scope {
  /** Undefined for an unknown name. */
  lookup(name: string): Value | Fault | Refusal | undefined;
  world(address: string): Value | Refusal;
  textureSize(name: string): Value | Refusal;
  /** A member of `material`, or of an element of a list such as `lights`. Undefined when `owner` is neither. */
  member?(owner: string): ((field: string, index: number | undefined) => Value | Refusal) | undefined;
  /**
   * The total depth of the expressions that are being evaluated, each inside the last. A scope whose names evaluate
   * further expressions must have this counter, and share it with every scope that those expressions run in.
   */
  readonly nesting?: { depth: number };
  /** For suggestions. */
  names(): Iterable<string>;
}

const refuse = (): Refusal => 'There is no scene here.';
export const NO_SCENE: Scope = {
  lookup: () => undefined,
  world: refuse,
  textureSize: refuse,
  names: () => [],
};
