uniform mat4 projection, view, model;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  gl_Position = model * view * projection * vertex;
  eyeNormal = normalMatrix * normal;
}
