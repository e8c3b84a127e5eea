// Active: move is the motion, and transform
// only projects. Passive: move does nothing,
// and transform has the moved frame in it.
uniform mat4 transform, move;

attribute vec4 vertex;

void main() {
  gl_Position = transform * (move * vertex);
}
