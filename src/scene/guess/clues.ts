import type { Analysis } from '../../glsl/analysis';
import type { DialectId } from '../../glsl/dialects';
import { flowOf, type ProgramFlow } from '../../glsl/flow';
import { interfaceOf, type ProgramInterface, type Uniform } from '../../glsl/interface';
import { isMatrix, type NumericType } from '../../glsl/types';
import { wordsOf } from './words';

/** What guesses are made from. */
export interface Clues extends ProgramInterface {
  vertex: Analysis;
  fragment: Analysis;
  dialect: DialectId;
  flow: ProgramFlow;
}

export function cluesFrom(vertex: Analysis, fragment: Analysis, dialect: DialectId): Clues {
  return { vertex, fragment, dialect, flow: flowOf(vertex, fragment), ...interfaceOf(vertex, fragment) };
}

/** A uniform's path as flows write it. */
export const flowPath = ({ name }: Uniform): string => name.replace(/\[\d+]/g, '');

export const lastName = ({ name }: Uniform): string => name.slice(name.lastIndexOf('.') + 1);

/** The words of a name or a path in lower case, run together. */
export const squeezed = (name: string): string => wordsOf(name).join('');

/** The type of a uniform that is a float, or a vector of floats. */
export function floatType({ type }: Uniform): NumericType | undefined {
  return type.kind === 'numeric' && type.base === 'float' && !isMatrix(type) ? type : undefined;
}

/** Whether the tokens of a shader, joined by spaces, fit a pattern. */
export function says(shader: Analysis, pattern: RegExp): boolean {
  return pattern.test(shader.tokens.map(({ text }) => text).join(' '));
}

/** More elements than this of an array are not worth an expression each. */
const MAX_ELEMENTS = 32;

/** One expression, or for an array one for each element. */
export function forEachElement(
  { type, length }: Uniform,
  expression: (element: number | undefined) => string | undefined,
): string | undefined {
  if (length === undefined) return expression(undefined);
  const elements = Array.from({ length: Math.min(length, MAX_ELEMENTS + 1) }, (_, i) => expression(i));
  return length > MAX_ELEMENTS || elements.includes(undefined)
    ? undefined
    : `${type.name}[](${elements.join(', ')})`;
}

/** A colour as the float, vec3 or vec4 that a shader wants. */
export function asColor(rgb: string, { rows }: NumericType): string | undefined {
  return [undefined, `${/^[\w.[\]]+$/.test(rgb) ? rgb : `(${rgb})`}.r`, undefined, rgb, `vec4(${rgb}, 1)`][
    rows
  ];
}
