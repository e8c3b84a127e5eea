// A rotation turns about the origin. To
// turn about a point p, carry p to the
// origin, turn, and carry it back: model =
// T(p) * R(beta) * T(-p). Press Play
// beside the steps to see the three.

uniform mat4 projection;
uniform mat4 modelview;

attribute vec4 vertex;

void main() {
  // With y down, a negative angle turns to
  // the left.
  gl_Position = projection * modelview * vertex;
}
