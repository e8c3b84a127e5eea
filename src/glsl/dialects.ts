import type { Analysis } from './analysis';

export type DialectId = 'webgl2' | 'webgl1' | 'processing' | 'desktop';

interface Dialect {
  label: string;
  /** Whether its own host turns an int into a float where one is needed. */
  convertsIntegers: boolean;
  recognizes(shader: Analysis): boolean;
}

const PROCESSING_NAMES: ReadonlySet<string> = new Set([
  'vertColor',
  'vertTexCoord',
  'texOffset',
  'transformMatrix',
]);

function looksLikeProcessing(shader: Analysis): boolean {
  return (
    [...shader.macroNames].some((name) => name.startsWith('PROCESSING_')) ||
    shader.globals.some(
      ({ name, storage }) => PROCESSING_NAMES.has(name) || (name === 'vertex' && storage === 'input'),
    )
  );
}

/** In the order in which they are tried. */
export const DIALECTS: Readonly<Record<DialectId, Dialect>> = {
  webgl2: { label: 'WebGL 2', convertsIntegers: false, recognizes: ({ version }) => version === 300 },
  processing: { label: 'Processing', convertsIntegers: true, recognizes: looksLikeProcessing },
  desktop: { label: 'Desktop GLSL', convertsIntegers: true, recognizes: ({ version = 0 }) => version > 100 },
  webgl1: {
    label: 'WebGL 1',
    convertsIntegers: false,
    recognizes: ({ version, statements }) =>
      version === 100 || statements.some(({ kind }) => kind === 'precision'),
  },
};

export const DIALECT_IDS = Object.keys(DIALECTS) as readonly DialectId[];

/** Code with no version and no precision cannot be WebGL's, so it counts as Processing's. */
export function detectDialect(shaders: readonly Analysis[]): DialectId {
  return DIALECT_IDS.find((id) => shaders.some((shader) => DIALECTS[id].recognizes(shader))) ?? 'processing';
}
