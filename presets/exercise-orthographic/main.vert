uniform float l, r, b, t, n, f;

// Each line is a column.
mat4 project() {
  return mat4(
    0.3, 0.0, 0.0, 0.0,
    0.0, 0.3, 0.0, 0.0,
    0.0, 0.0, -0.1, 0.0,
    0.0, 0.0, 0.0, 1.0);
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
