import type { Analysis } from '../analysis';
import type { Dialect, Vocabulary } from './dialect';
import { hasDesktopVersion } from './recognition';
import { REGISTRY } from './registry';

export type DialectId = keyof typeof REGISTRY;

export const DIALECTS: Readonly<Record<DialectId, Dialect>> = REGISTRY;

export const DIALECT_IDS = Object.keys(DIALECTS) as readonly DialectId[];

/** Code with no version and no precision cannot be WebGL's, so it counts as Processing's. */
const FALLBACK_DIALECT: DialectId = 'processing';

/** The vocabularies of all dialects. Each applies to every program. */
export const VOCABULARIES: readonly Vocabulary[] = Object.values(DIALECTS).flatMap(
  ({ vocabulary }) => vocabulary ?? [],
);

/** Returns the first dialect that recognises one of the shaders. Pass only the shaders that the user wrote. */
export function detectDialect(shaders: readonly Analysis[]): DialectId {
  const hasVertexShader = shaders.some(({ stage }) => stage === 'vertex');
  const fits = (id: DialectId): boolean =>
    shaders.some((shader) => DIALECTS[id].recognizes(shader, hasVertexShader));
  const isCertain = (id: DialectId): boolean => shaders.some((shader) => DIALECTS[id].hasSignature?.(shader));
  return DIALECT_IDS.find(isCertain) ?? DIALECT_IDS.find(fits) ?? FALLBACK_DIALECT;
}

/** Whether the shader's own host would convert an int to a float. */
export function convertsIntegers(shader: Analysis, dialect: DialectId): boolean {
  return hasDesktopVersion(shader) || DIALECTS[dialect].convertsIntegers === true;
}

/** Whether some host calls a function of this name in place of `main`. */
export function isEntryPointName(name: string): boolean {
  return Object.values(DIALECTS).some(({ prelude }) =>
    prelude?.entryPoints?.some((entry) => entry.name === name),
  );
}
