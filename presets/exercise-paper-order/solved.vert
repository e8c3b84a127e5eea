uniform mat4 transform;
uniform float shift;

attribute vec4 vertex;

void main() {
  mat4 m = mat4(
    1.0, 0.0, 0.0, 0.0,
    0.5, 1.0, 0.0, 0.0,
    0.0, 0.0, 1.0, 0.0,
    shift, 0.0, 0.0, 1.0);
  gl_Position = transform * (m * vertex);
}
