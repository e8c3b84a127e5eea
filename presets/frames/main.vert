uniform mat4 model, view, projection;

attribute vec4 vertex;
attribute vec4 color;

varying vec4 vertColor;

void main() {
  // model holds the whole chain of frames.
  vec4 inWorld = model * vertex;
  gl_Position = projection * view * inWorld;
  vertColor = color;
}
