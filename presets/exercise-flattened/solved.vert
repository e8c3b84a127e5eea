uniform mat4 model, view, projection;
uniform float wide;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  // GLSL takes a matrix column by column.
  mat3 S = mat3(
    vec3(wide, 0.0, 0.0),
    vec3(0.0, 1.0, 0.0),
    vec3(0.0, 0.0, 1.0)
  );
  p = S * p;

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
