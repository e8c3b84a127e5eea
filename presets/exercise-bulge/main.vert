uniform mat4 modelview, projection;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  vec4 inEye = modelview * vertex;
  vec4 clip = projection * inEye;
  // Far things must look smaller.
  float w = length(inEye.xyz);
  gl_Position = vec4(clip.xyz, w);

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
