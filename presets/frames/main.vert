// Each set of axes is the same mesh, drawn
// in another frame. L2's steps are
// relative to L1, so it goes wherever L1
// goes. To animate either rotation, select
// L1 or L2 and switch on its step
// rotateZ(time).

uniform mat4 transform;

attribute vec4 vertex;
attribute vec4 color;

varying vec4 vertColor;

void main() {
  gl_Position = transform * vertex;
  vertColor = color;
}
