uniform mat4 modelview, squish, toCube;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  vec4 inEye = modelview * vertex;

  // The frustum becomes a box, and w becomes z.
  vec4 inBox = squish * inEye;
  // That w is negative, so the GPU would clip it.
  // The negated vector is the same point.
  gl_Position = -(toCube * inBox);

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
