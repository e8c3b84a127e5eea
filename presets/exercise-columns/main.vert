uniform mat4 model, view, projection;
uniform float a, b, c;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  mat2 A = mat2(1.0, 0.0, 0.0, 1.0);
  p.xy = A * p.xy;

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
