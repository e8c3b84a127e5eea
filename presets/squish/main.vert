uniform mat4 modelview;
uniform mat4 squish;
uniform mat4 toCube;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  // The frustum becomes a box, and w
  // becomes z.
  vec4 inBox = squish * modelview * vertex;
  // That w is negative, and a GPU clips w
  // <= 0. The negated vector is the same
  // point, and survives. Try it without
  // the minus sign.
  gl_Position = -(toCube * inBox);

  eyeNormal = normalMatrix * normal;
}
