#version 300 es
uniform mat4 transform, model;

in vec4 position;
out vec3 vWorld;

void main() {
  gl_Position = transform * position;
  vWorld = (model * position).xyz;
}
