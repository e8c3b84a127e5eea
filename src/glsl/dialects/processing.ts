import { mentionsBuiltIn, type Analysis } from '../analysis';
import type { AnalyzedProgram } from '../interface';
import type { Dialect } from './dialect';
import { declares } from './recognition';

function recognizes(shader: Analysis): boolean {
  return (
    [...shader.macroNames].some((name) => name.startsWith('PROCESSING_')) ||
    declares(shader, / (vertColor|vertTexCoord|texOffset|transformMatrix|modelviewMatrix|ppixels)$/) ||
    (shader.stage === 'vertex' &&
      !shader.version &&
      (declares(shader, /^input vertex$/) ||
        (declares(shader, /^input position$/) && declares(shader, /^uniform (transform|modelview)$/))))
  );
}

/** Processing's images have their top row first, but a shader that applies `texMatrix` flips its coordinates itself. */
function readsTopFirst({ vertex, fragment, uniforms, attributes }: AnalyzedProgram): boolean {
  const hasTextureMatrix = uniforms.some(({ name }) => name === 'texMatrix');
  // Under any other name, the coordinates are not Processing's, and count from the bottom as the meshes do.
  const usesHostCoordinates =
    attributes.some(({ name }) => name === 'texCoord') ||
    (mentionsBuiltIn(fragment, 'gl_FragCoord') && !attributes.some(({ name }) => name === 'aTexCoord'));
  // This is also the fallback dialect, so the program may not be Processing's at all.
  return !hasTextureMatrix && usesHostCoordinates && (recognizes(vertex) || recognizes(fragment));
}

export const processing: Dialect = {
  label: 'Processing',
  recognizes,
  convertsIntegers: true,
  vocabulary: {
    // Under a camera whose y points down, a mesh's uvs are upside down on the screen. This matrix flips them back.
    uniforms: { 'mat4 texMatrix': 'projection[1][1] < 0 ? translate(0, 1) * scale(1, -1) : mat4(1)' },
    texelSizeUniform: 'texOffset',
  },
  lightSpace: 'eye',
  lightRayUniform: 'lightNormal',
  readsTopFirst,
  completions: [
    'uniform mat4 texMatrix',
    'uniform vec4 lightPosition, viewport',
    'uniform vec3 lightNormal, lightAmbient, lightDiffuse, lightSpecular',
    'uniform vec2 texOffset',
    'uniform int lightCount',
    'uniform sampler2D texMap',
    'attribute vec4 position, color',
    'attribute vec3 normal',
    'attribute vec2 texCoord',
  ],
};
