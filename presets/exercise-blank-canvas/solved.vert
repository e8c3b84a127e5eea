uniform mat4 projection, view, model;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  gl_Position = projection * view * model * vertex;
  eyeNormal = normalMatrix * normal;
}
