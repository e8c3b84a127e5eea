uniform mat4 projection;
uniform mat4 modelview;

attribute vec4 vertex;

void main() {
  // With y down, a negative angle turns to
  // the left.
  gl_Position = projection * modelview * vertex;
}
