uniform mat4 model, view, projection;
uniform float beta;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  // The angle is in radians.
  float c = cos(beta);
  float s = sin(beta);
  float x = c * p.x - s * p.y;
  float y = s * p.x + c * p.y;
  p = vec3(x, y, p.z);

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
