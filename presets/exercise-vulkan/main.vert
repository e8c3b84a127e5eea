uniform mat4 transform;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  vec4 clip = transform * vertex;
  // Convert it here.
  gl_Position = clip;
  eyeNormal = normalMatrix * normal;
}
