uniform mat4 model, eyeFrame, projection;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  vec4 inWorld = model * vertex;
  vec4 inEye = inverse(eyeFrame) * inWorld;
  gl_Position = projection * inEye;

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
