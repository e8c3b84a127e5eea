uniform mat4 transform;
uniform mat3 normalMatrix;
uniform float inset;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  // Makes the rings thin.
  vec3 p = vertex.xyz - inset * normal;
  gl_Position = transform * vec4(p, 1.0);
  eyeNormal = normalMatrix * normal;
}
