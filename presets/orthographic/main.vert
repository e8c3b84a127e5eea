uniform float l, r, b, t, n, f;
uniform mat4 modelview;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  vec4 p = modelview * vertex;

  // Subtract the middle, then scale to length 2.
  float x = (p.x - (r + l) / 2.0) * 2.0 / (r - l);
  float y = (p.y - (t + b) / 2.0) * 2.0 / (t - b);
  float z = (p.z + (f + n) / 2.0) * -2.0 / (f - n);
  gl_Position = vec4(x, y, z, 1.0);

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
