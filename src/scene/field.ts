import { weakMemo } from '../base/weak-memo';
import { formulaOf, type Formula } from '../expression/evaluate';
import { describeType, MAT4, type Fault, type Value } from '../expression/value';
import { isMatrix, sizeOf, type NumericType } from '../glsl/types';
import { identity } from '../math/matrix';
import { isStepOn, stepExpression } from '../project/nodes';
import type { Problem } from '../project/problem';
import type { Instance } from './instances';
import type { LastGood } from './last-good';

/** A field of the project, as a problem names it. */
export interface Place extends Pick<Problem, 'program' | 'node'> {
  path: string;
}

/** A field that holds an expression, and the type that it must give. */
export interface Field extends Pick<Value, 'type' | 'length'> {
  text: string;
  place: Place;
  formula: Formula;
  /** The key under which its last good value is stored. */
  key: string;
  /** The numbers of a constant expression, cached once they have been stored in this `lastGood` for this view. */
  cachedConstant: { numbers: readonly number[]; lastGood: LastGood; view: number } | undefined;
}

export function fieldOf(text: string, place: Place, type: NumericType = MAT4, length?: number): Field {
  return {
    text,
    place,
    type,
    length,
    formula: formulaOf(text),
    cachedConstant: undefined,
    key: `${place.path} ${describeType({ type, length })}`,
  };
}

/** Returns the field of each of a node's steps, and undefined for a step that is off. */
export const stepFields: (instance: Instance) => readonly (Field | undefined)[] = weakMemo(
  ({ node, path }: Instance) =>
    (node.transform ?? []).map((step, index) =>
      isStepOn(step)
        ? fieldOf(stepExpression(step), { path: `${path}.transform[${index}]`, node: node.name })
        : undefined,
    ),
);

export function typeMismatch(field: Field, value: Value): Fault {
  const wanted = describeType(field);
  const advice =
    isMatrix(field.type) && isMatrix(value.type) ? ` Write ${field.type.name}(…) around it.` : '';
  return {
    start: 0,
    end: field.text.length,
    message: `This gives a ${describeType(value)}, but a ${wanted} is needed.${advice}`,
  };
}

/** Returns the identity for a matrix, and zeros for any other type. */
export function neutralValue({ type, length = 1 }: Field): number[] {
  const one = isMatrix(type) ? identity(type.columns, type.rows) : new Array<number>(sizeOf(type)).fill(0);
  return Array.from({ length }, () => one).flat();
}

/** Gives an array that fits any length the length of a field. */
export function fitted(result: Value | Fault, field: Field): Value | Fault {
  if (!('fitsAnyLength' in result) || result.type !== field.type || !field.length) return result;
  return {
    type: field.type,
    length: field.length,
    data: neutralValue(field).map((x, i) => result.data[i] ?? x),
  };
}
