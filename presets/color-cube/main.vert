uniform mat4 transform;
uniform vec3 theta; // degrees about x, y and z

attribute vec4 vertex;

varying vec4 vertColor;

// Turns a pair of coordinates anticlockwise.
vec2 turn(vec2 p, float angle) {
  float a = radians(angle);
  float c = cos(a), s = sin(a);
  return mat2(c, s, -s, c) * p;
}

void main() {
  vec4 p = vertex;
  p.yz = turn(p.yz, theta.x);
  p.zx = turn(p.zx, theta.y);
  p.xy = turn(p.xy, theta.z);
  gl_Position = transform * p;
  vertColor = vec4(vertex.xyz + 0.5, 1.0);
}
