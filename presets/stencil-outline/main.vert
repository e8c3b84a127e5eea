#version 300 es
uniform mat4 model, view, projection;
uniform float width;

in vec4 position;
in vec3 normal;

void main() {
  vec4 p = model * position;
  vec3 n = normalize(mat3(model) * normal);

  // A copy that is thicker all around.
  p.xyz += width * n;
  gl_Position = projection * view * p;
}
