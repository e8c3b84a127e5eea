uniform mat4 model, view, projection;
uniform float h, k;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  // GLSL takes a matrix column by column.
  mat3 H = mat3(
    vec3(1.0, 0.0, 0.0),
    vec3(h, 1.0, 0.0),
    vec3(k, 0.0, 1.0)
  );
  p = H * p;

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
