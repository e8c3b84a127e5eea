import type { Fault, Refusal, Value } from './value';

/** The names that an expression can use. A `Fault` that a lookup returns comes from the name's own definition. */
export interface Scope {
  /** Returns undefined for an unknown name. */
  lookup(name: string): Value | Fault | Refusal | undefined;
  world(address: string): Value | Refusal;
  textureSize(name: string): Value | Refusal;
  track(name: string): Value | Refusal;
  playTime(name: string): Value | Refusal;
  pixel(pass: string, at: Value): Value | Refusal;
  key(name: string): Value | Refusal;
  /** Only a surface's scope can read a texture. */
  texture?(name: string, uv: Value): Value | Refusal;
  /**
   * Returns a reader for the members of `material`, or of a list such as `lights`. Returns undefined for any
   * other owner.
   */
  member?(owner: string): ((field: string, index: number | undefined) => Value | Refusal) | undefined;
  /**
   * The total depth of the expressions that are being evaluated, each inside the last. A scope whose names evaluate
   * further expressions must have this counter, and share it with every scope that those expressions run in.
   */
  readonly nesting?: { depth: number };
  /** Returns all known names, for spelling suggestions. */
  names(): Iterable<string>;
}

const refuse = (): Refusal => 'There is no scene here.';
export const NO_SCENE: Scope = {
  lookup: () => undefined,
  world: refuse,
  textureSize: refuse,
  track: refuse,
  playTime: refuse,
  pixel: refuse,
  key: refuse,
  names: () => [],
};
