#version 300 es
// In this pass, the camera is the light.
uniform mat4 transform;

in vec4 position;

void main() {
  gl_Position = transform * position;
}
