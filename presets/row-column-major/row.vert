uniform mat4 transform;
uniform mat4 m;

attribute vec4 vertex;

void main() {
  // A row vector, on the left. This needs
  // the transposed matrix.
  gl_Position = transform * (vertex * m);
}
