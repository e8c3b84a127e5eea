import type { Analysis } from '../../glsl/analysis';
import type { Dialect } from '../../glsl/dialects/dialect';
import { DIALECTS, type DialectId } from '../../glsl/dialects';
import { flowOf, type ProgramFlow } from '../../glsl/flow';
import { interfaceOf, type AnalyzedProgram, type Uniform } from '../../glsl/interface';
import { isMatrix, type NumericType } from '../../glsl/types';
import { wordsOf } from './words';

/** The facts about a program that guesses are made from. */
export interface InferenceContext extends AnalyzedProgram {
  dialect: Dialect;
  flow: ProgramFlow;
}

export function inferenceContextOf(
  vertex: Analysis,
  fragment: Analysis,
  dialect: DialectId,
): InferenceContext {
  return {
    vertex,
    fragment,
    dialect: DIALECTS[dialect],
    flow: flowOf(vertex, fragment),
    ...interfaceOf(vertex, fragment),
  };
}

/** Returns a uniform's path without indexes, as the flow analysis writes it. */
export const flowPath = ({ name }: Uniform): string => name.replace(/\[\d+]/g, '');

export const lastName = ({ name }: Uniform): string => name.slice(name.lastIndexOf('.') + 1);

/** Returns the words of a name or a path in lower case, joined with no separator. */
export const normalizedName = (name: string): string => wordsOf(name).join('');

/** Returns the type of a uniform that is a float or a vector of floats, and undefined for any other. */
export function floatType({ type }: Uniform): NumericType | undefined {
  return type.kind === 'numeric' && type.base === 'float' && !isMatrix(type) ? type : undefined;
}

/** Converts an RGB expression to the float, vec3 or vec4 that a shader wants. */
export function asColor(rgb: string, { rows }: NumericType): string | undefined {
  return [undefined, `${/^[\w.[\]]+$/.test(rgb) ? rgb : `(${rgb})`}.r`, undefined, rgb, `vec4(${rgb}, 1)`][
    rows
  ];
}
