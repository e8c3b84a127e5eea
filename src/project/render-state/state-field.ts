import * as v from 'valibot';

/** One field of a `state`, with everything that belongs to it but its control. */
export interface StateField<T> {
  schema: v.GenericSchema<unknown, T>;
  /** Stored projects may leave the field out, so this is part of the format. */
  default: T;
  /** Sets all of the WebGL state that the field controls, whatever that was before. */
  apply(gl: WebGL2RenderingContext, value: T): void;
  /** Returns what an override makes of an inherited value. Omitted: it replaces that value. */
  merge?(inherited: T, own: T): T;
}

export const finiteNumbers = (length: number, meaning: string): v.GenericSchema<unknown, number[]> =>
  v.pipe(v.array(v.pipe(v.number(), v.finite())), v.length(length, `Expected ${meaning}`));

/** Returns the constant that a word of the format stands for, such as `ONE_MINUS_SRC_ALPHA`. */
export function constantOf(gl: WebGL2RenderingContext, word: string): GLenum {
  const name = word.toUpperCase().replaceAll('-', '_');
  return gl[(name in gl ? name : `FUNC_${name}`) as 'ZERO'];
}

export function setEnabled(gl: WebGL2RenderingContext, capability: GLenum, isOn: boolean): void {
  if (isOn) gl.enable(capability);
  else gl.disable(capability);
}
