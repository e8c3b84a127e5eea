uniform float l, r, b, t, n, f;
uniform mat4 modelview;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

mat4 project() {
  float A = -(f + n) / (f - n);
  float B = -2.0 * f * n / (f - n);
  float cx = (r + l) / (r - l);
  float cy = (t + b) / (t - b);
  // Each line is a column.
  return mat4(
    2.0 * n / (r - l), 0.0, 0.0, 0.0,
    0.0, 2.0 * n / (t - b), 0.0, 0.0,
    0.0, 0.0, A, -1.0,
    -cx, -cy, B, 0.0);
}

void main() {
  gl_Position = project() * modelview * vertex;

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
