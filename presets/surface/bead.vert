#version 300 es
uniform mat4 transform;
uniform mat3 normalMatrix;

in vec4 position;
in vec3 normal;
out vec3 vNormal;

void main() {
  gl_Position = transform * position;
  vNormal = normalMatrix * normal;
}
