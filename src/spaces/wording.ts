import { isStandardSpace, type Factor, type VectorValue } from './value';

const PHRASES: Readonly<Record<string, string>> = {
  ndc: 'normalised device coordinates',
  screen: 'pixels on the screen',
};

/** Returns a space as a sentence names it: "eye space", or "the space of “Arm”". */
export const spacePhrase = (space: string): string =>
  isStandardSpace(space) ? (PHRASES[space] ?? `${space} space`) : `the space of “${space}”`;

/** Returns a product as it is written, with the matrix that applies first on the right. */
export const productText = (factors: readonly Factor[]): string =>
  factors
    .map(({ name }) => name)
    .reverse()
    .join(' * ');

/** Says how a vector came to be in its space, such as "it is “aNormal” after “view * model”". */
export function originPhrase({ start, factors }: VectorValue): string | undefined {
  if (factors?.length)
    return `it ${start ? `comes from “${start.name}” through` : 'went through'} “${productText(factors)}”`;
  return start && `it comes from “${start.name}”, through no matrix`;
}
