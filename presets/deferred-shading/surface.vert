#version 300 es
uniform mat4 transform, model;
uniform mat3 normalToWorld;

in vec4 position;
in vec3 normal;
out vec3 vWorld, vNormal;

void main() {
  gl_Position = transform * position;
  vWorld = (model * position).xyz;
  vNormal = normalToWorld * normal;
}
