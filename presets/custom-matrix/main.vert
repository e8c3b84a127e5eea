// The name is ours to choose. Each object gives
// it another value: see "Values for".
uniform mat4 myMatrix;

attribute vec4 vertex;
attribute vec4 color;

varying vec4 vertColor;

void main() {
  gl_Position = myMatrix * vertex;
  vertColor = color;
}
