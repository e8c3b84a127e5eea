#version 300 es
uniform mat4 transform;
uniform mat3 normalMatrix;

in vec4 position;
in vec3 normal;
in vec2 uv;
out vec3 vNormal;
out vec2 vUv;

void main() {
  gl_Position = transform * position;
  vNormal = normalMatrix * normal;
  vUv = uv;
}
