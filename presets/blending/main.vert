#version 300 es
uniform mat4 transform;

in vec4 position;
in vec2 uv;
out vec2 vUv;

void main() {
  gl_Position = transform * position;
  vUv = uv;
}
