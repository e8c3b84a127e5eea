import { variables, type HostDeclarations } from './supply';

const COMMON = variables(
  'uniform mat4 viewMatrix',
  'uniform vec3 cameraPosition',
  'uniform bool isOrthographic',
);

/** What a ShaderMaterial of three.js puts in front of the user's text. */
export const THREE: HostDeclarations = {
  vertex: new Map([
    ...COMMON,
    ...variables(
      'uniform mat4 modelMatrix, modelViewMatrix, projectionMatrix, instanceMatrix',
      'uniform mat3 normalMatrix',
      'attribute vec3 position, normal, color',
      'attribute vec4 tangent',
      'attribute vec2 uv, uv1, uv2',
    ),
  ]),
  fragment: new Map([...COMMON, ...variables('out vec4 pc_fragColor')]),
};
