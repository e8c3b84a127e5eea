uniform mat4 transform;
uniform mat4 m;

attribute vec4 vertex;

void main() {
  // A column vector, on the right.
  gl_Position = transform * (m * vertex);
}
