import { mentionsBuiltIn, type Analysis } from '../analysis';
import type { AnalyzedProgram, Uniform } from '../interface';
import type { Dialect } from './dialect';
import { forEachElement } from './elements';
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

/** Processing draws a stroke this much nearer to the eye than the shape that it outlines. */
const STROKE_DISPLACEMENT = 0.999;

function uniformExpression(
  uniform: Uniform,
  { vertex, fragment, uniforms, attributes }: AnalyzedProgram,
): string | undefined {
  if (!recognizes(vertex) && !recognizes(fragment)) return undefined;
  const declared = `${uniform.type.name} ${uniform.name}`;
  // Normals and lights are in eye space, whatever the shader compares them with.
  if (declared === 'mat3 normalMatrix') return 'normalMatrix';
  if (declared === 'vec4 lightPosition')
    return forEachElement(uniform, (i = 0) => `view * lights[${i}].position`);
  // A point light has no normal. A shader that cannot tell where the light is gets a direction all the same.
  const readsPosition = uniforms.some(({ name, used }) => used && name === 'lightPosition');
  if (declared === 'vec3 lightNormal')
    return forEachElement(
      uniform,
      (i = 0) =>
        `${readsPosition ? `lights[${i}].isPoint ? vec3(0) : ` : ''}normalize(mat3(view) * lights[${i}].direction)`,
    );
  const isStroke = attributes.some(({ name }) => name === 'direction' || name === 'offset');
  if (isStroke && declared === 'int perspective') return '0';
  return isStroke && declared === 'vec3 scale' ? `vec3(${STROKE_DISPLACEMENT})` : undefined;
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
  uniformExpression,
  lightSpace: 'eye',
  lightRayUniform: 'lightNormal',
  readsTopFirst,
  completions: [
    'uniform mat4 texMatrix',
    'uniform vec4 lightPosition, viewport',
    'uniform vec3 lightNormal, lightAmbient, lightDiffuse, lightSpecular, lightFalloff',
    'uniform vec2 texOffset, lightSpot',
    'uniform int lightCount',
    'uniform sampler2D texMap',
    'attribute vec4 position, color',
    'attribute vec3 normal',
    'attribute vec2 texCoord',
  ],
};
