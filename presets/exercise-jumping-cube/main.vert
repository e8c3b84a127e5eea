uniform mat4 transform;
uniform float yaw; // in degrees

attribute vec4 vertex;

varying vec4 vertColor;

void main() {
  float a = yaw;
  float c = cos(a), s = sin(a);
  vec4 p = vertex;
  p.zx = mat2(c, s, -s, c) * p.zx;
  gl_Position = transform * p;
  vertColor = vec4(p.xyz + 0.5, 1.0);
}
