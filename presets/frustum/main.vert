uniform float l, r, b, t, n, f;
uniform mat4 modelview;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  vec4 p = modelview * vertex;
  float A = -(f + n) / (f - n);
  float B = -2.0 * f * n / (f - n);

  // One line for each row of the matrix.
  float x = (2.0*n * p.x + (r + l) * p.z) / (r - l);
  float y = (2.0*n * p.y + (t + b) * p.z) / (t - b);
  float z = A * p.z + B;
  float w = -p.z;
  gl_Position = vec4(x, y, z, w);

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
