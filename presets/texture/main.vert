#version 300 es
uniform mat4 transform;
uniform float tiles;

in vec4 position;
in vec2 uv;

out vec2 vUv;
out vec3 vTimesW;

void main() {
  vec4 clip = transform * position;
  gl_Position = clip;
  vUv = tiles * uv;

  // Interpolation divides by w. This cancels that.
  vTimesW = vec3(vUv, 1.0) * gl_Position.w;
}
