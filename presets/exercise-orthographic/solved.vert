uniform float l, r, b, t, n, f;

// Each line is a column.
mat4 project() {
  return mat4(
    2.0 / (r - l), 0.0, 0.0, 0.0,
    0.0, 2.0 / (t - b), 0.0, 0.0,
    0.0, 0.0, -2.0 / (f - n), 0.0,
    -(r + l) / (r - l), -(t + b) / (t - b),
      -(f + n) / (f - n), 1.0);
}

uniform mat4 modelview;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  gl_Position = project() * modelview * vertex;
  eyeNormal = normalMatrix * normal;
}
