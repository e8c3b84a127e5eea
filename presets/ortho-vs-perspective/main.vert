uniform mat4 modelview, projection;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  vec4 inEye = modelview * vertex;
  // Perspective makes clip.w equal to -inEye.z.
  // An orthographic projection leaves it at 1.
  vec4 clip = projection * inEye;
  gl_Position = clip;

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
