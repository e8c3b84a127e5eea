#version 300 es
in vec4 position;
in vec2 uv;
out vec2 vUv;

// The quad already spans clip space.
void main() {
  gl_Position = position;
  vUv = uv;
}
