import type { Analysis } from '../analysis';
import type { Dialect } from './dialect';

const VULKAN_WORDS: ReadonlySet<string> = new Set([
  'gl_VertexIndex',
  'gl_InstanceIndex',
  'push_constant',
  'constant_id',
]);

/** Vulkan allows no uniforms outside blocks except samplers, and needs a location on every input and output. */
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

export const vulkan: Dialect = {
  label: 'Vulkan',
  // A fragment shader can look like Vulkan's by chance, so the vertex shader decides if there is one.
  recognizes: (shader, hasVertexShader) =>
    (!hasVertexShader || shader.stage === 'vertex') && looksLikeVulkan(shader),
  convertsIntegers: true,
  drawsTopFirst: true,
  untransformedMesh: 'triangle',
  clip: { depth: '0..1', y: 'down' },
};
