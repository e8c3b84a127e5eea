import type { Analysis, Prelude } from './analysis';
import { FIXED_FUNCTION } from './hosts/fixed-function';
import { shadertoyDeclarations } from './hosts/shadertoy';
import { THREE } from './hosts/three';
import { isMatrix } from './types';

interface Dialect {
  label: string;
  /** Whether its own host turns an int into a float where one is needed, in a shader with no desktop `#version`. */
  convertsIntegers?: true;
  prelude?: Prelude;
  /** Its shaders draw on the whole canvas, and have no vertex stage. */
  isScreenOnly?: true;
  /** What it draws into a texture has its top row at v = 0, as its images have. */
  drawsTopFirst?: true;
  /** The shader is analysed with no prelude. */
  recognizes(shader: Analysis): boolean;
}

/** Whether the shader has a global whose storage and name, such as `uniform time`, fit a pattern. */
const declares =
  (pattern: RegExp) =>
  (shader: Analysis): boolean =>
    shader.globals.some(({ storage, name }) => pattern.test(`${storage} ${name}`));

const hasPrecision = ({ statements }: Analysis): boolean =>
  statements.some(({ kind }) => kind === 'precision');
const isDesktop = ({ version = 0 }: Analysis): boolean => version > 100 && (version < 300 || version > 320);
const readsNoVaryings = (shader: Analysis): boolean =>
  shader.stage === 'fragment' && !declares(/^input (?!surfacePosition$|v_texcoord$)/)(shader);

const SHADERTOY_NAMES = shadertoyDeclarations();

function looksLikeShadertoy({ stage, isStrict, references, unknownNames }: Analysis): boolean {
  if (stage !== 'fragment' || isStrict) return false;
  return (
    references.some(({ symbol }) => symbol?.name === 'mainImage') ||
    [...unknownNames].some((name) => SHADERTOY_NAMES.has(name))
  );
}

/** One name that is not declared is more likely a slip than a sign of three.js. */
function looksLikeThree({ stage, isStrict, unknownNames, globals }: Analysis): boolean {
  const supplied = [...unknownNames].filter((name) => THREE[stage].has(name));
  if (isStrict || !supplied.length) return false;
  if (stage === 'fragment') return true;
  const hasOwnInputs = globals.some(
    ({ storage, type }) => storage === 'input' || (storage === 'uniform' && isMatrix(type)),
  );
  return !hasOwnInputs || (supplied.some((name) => name.endsWith('Matrix')) && supplied.length > 1);
}

const VULKAN_WORDS: ReadonlySet<string> = new Set([
  'gl_VertexIndex',
  'gl_InstanceIndex',
  'push_constant',
  'constant_id',
]);

/** Vulkan has no loose uniforms but samplers, and needs a location on every input and output. */
function looksLikeVulkan({ version = 0, tokens, globals, statements }: Analysis): boolean {
  if (version < 140) return false;
  if (
    tokens.some(
      ({ text }, i) =>
        VULKAN_WORDS.has(text) ||
        (text === 'set' && '(,'.includes(tokens[i - 1]?.text) && tokens[i + 1]?.text === '='),
    )
  )
    return true;
  const fits = globals.every(({ storage, type, declaration, block }) => {
    if (storage === 'uniform')
      return block !== undefined || declaration.kind === 'interface-block' || type.kind === 'sampler';
    return (
      (storage !== 'input' && storage !== 'output') ||
      declaration.qualifiers.some(({ text }) => text === 'layout')
    );
  });
  return (
    version >= 450 && fits && statements.length > 1 && !tokens.some(({ text }) => text === 'gl_VertexID')
  );
}

export function looksLikeProcessing(shader: Analysis): boolean {
  return (
    [...shader.macroNames].some((name) => name.startsWith('PROCESSING_')) ||
    declares(/ (vertColor|vertTexCoord|texOffset|transformMatrix|modelviewMatrix|ppixels)$/)(shader) ||
    (shader.stage === 'vertex' &&
      !shader.version &&
      (declares(/^input vertex$/)(shader) ||
        (declares(/^input position$/)(shader) && declares(/^uniform (transform|modelview)$/)(shader))))
  );
}

const DIALECT_TABLE = {
  shadertoy: { label: 'Shadertoy', prelude: 'shadertoy', isScreenOnly: true, recognizes: looksLikeShadertoy },
  three: { label: 'three.js', prelude: 'three', recognizes: looksLikeThree },
  vulkan: { label: 'Vulkan', drawsTopFirst: true, convertsIntegers: true, recognizes: looksLikeVulkan },
  fixed: {
    label: 'Fixed-function OpenGL',
    convertsIntegers: true,
    recognizes: ({ stage, globals }) => globals.some(({ name }) => FIXED_FUNCTION[stage].has(name)),
  },
  angel: {
    label: 'Angel and Shreiner',
    recognizes: (shader) =>
      (shader.stage === 'vertex' && declares(/^input vPosition$/)(shader)) ||
      declares(/^uniform (ambient|diffuse|specular)Product$/i)(shader),
  },
  webgl2: { label: 'WebGL 2', recognizes: ({ isStrict }) => isStrict },
  processing: { label: 'Processing', convertsIntegers: true, recognizes: looksLikeProcessing },
  desktop: { label: 'Desktop GLSL', convertsIntegers: true, recognizes: isDesktop },
  p5: {
    label: 'p5.js',
    drawsTopFirst: true,
    recognizes: declares(
      /^(input (aPosition|vTexCoord)|uniform (tex0|texelSize|canvasSize|uMaterialColor))$/,
    ),
  },
  book: {
    label: 'Book of Shaders',
    isScreenOnly: true,
    recognizes: (shader) =>
      readsNoVaryings(shader) && declares(/^uniform u_(time|resolution|mouse|tex0)$/)(shader),
  },
  sandbox: {
    label: 'GLSL Sandbox',
    isScreenOnly: true,
    recognizes: (shader) =>
      readsNoVaryings(shader) &&
      hasPrecision(shader) &&
      declares(/^(uniform (time|resolution|mouse|backbuffer)|input surfacePosition)$/)(shader),
  },
  webgl1: { label: 'WebGL 1', recognizes: (shader) => shader.version === 100 || hasPrecision(shader) },
} satisfies Record<string, Dialect>;

export type DialectId = keyof typeof DIALECT_TABLE;

/** In the order in which they are tried. */
export const DIALECTS: Readonly<Record<DialectId, Dialect>> = DIALECT_TABLE;

export const DIALECT_IDS = Object.keys(DIALECTS) as readonly DialectId[];

/** Takes the shaders that the user wrote. Code with no version and no precision cannot be WebGL's, so it counts as Processing's. */
export function detectDialect(shaders: readonly Analysis[]): DialectId {
  const hasVertex = shaders.some(({ stage }) => stage === 'vertex');
  const fits = (id: DialectId): boolean => {
    const dialect = DIALECTS[id];
    if (hasVertex && dialect.isScreenOnly && !dialect.prelude) return false;
    // One stage alone can look like Vulkan's by chance.
    return id === 'vulkan'
      ? shaders.some((shader) => (!hasVertex || shader.stage === 'vertex') && dialect.recognizes(shader))
      : shaders.some((shader) => dialect.recognizes(shader));
  };
  return DIALECT_IDS.find(fits) ?? 'processing';
}

/** Whether the shader's own host would turn an int into a float. */
export function convertsIntegers(shader: Analysis, dialect: DialectId): boolean {
  return isDesktop(shader) || DIALECTS[dialect].convertsIntegers === true;
}
