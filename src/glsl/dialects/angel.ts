import type { Dialect } from './dialect';
import { declares } from './recognition';

export const angel: Dialect = {
  label: 'Angel and Shreiner',
  recognizes: (shader) =>
    (shader.stage === 'vertex' && declares(shader, /^input vPosition$/)) ||
    declares(shader, /^uniform (ambient|diffuse|specular)Product$/i),
  // As a vec3, `theta` holds the rotations about x, y and z in degrees.
  vocabulary: { uniformStems: [[{ float: 'time', vec3: 'vec3(20, 30 + 30 * time, 0)' }, 'theta']] },
  lightSpace: 'eye',
  completions: [
    'uniform mat4 ModelView, Projection',
    'uniform vec4 LightPosition, AmbientProduct, DiffuseProduct, SpecularProduct',
    'uniform float Shininess',
    'attribute vec4 vPosition, vColor',
    'attribute vec3 vNormal',
    'attribute vec2 vTexCoord',
  ],
};
