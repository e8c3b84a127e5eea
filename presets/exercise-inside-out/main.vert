uniform mat4 modelview, squish, toCube;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  vec4 inBox = squish * modelview * vertex;
  vec4 clip = -(toCube * inBox);
  gl_Position = clip;

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
