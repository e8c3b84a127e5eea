uniform mat4 model, view, projection;
uniform float beta;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  float c = cos(beta);
  float s = sin(beta);
  p.x = c * p.x - s * p.y;
  p.y = s * p.x + c * p.y;

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
