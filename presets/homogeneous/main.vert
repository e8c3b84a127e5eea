uniform mat4 model, view, projection;
uniform float tx, ty;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  // Here p is (x, y, w), with w drawn upward.
  mat3 T = mat3(
    vec3(1.0, 0.0, 0.0),
    vec3(0.0, 1.0, 0.0),
    vec3(tx, ty, 1.0)
  );
  p = T * p;

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
