uniform mat4 transform, move;

attribute vec4 vertex;

void main() {
  gl_Position = transform * (move * vertex);
}
