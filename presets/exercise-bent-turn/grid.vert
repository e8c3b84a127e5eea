uniform mat4 transform;
uniform float reach;

attribute vec4 vertex;
varying vec2 place;

void main() {
  gl_Position = transform * vertex;
  place = reach * vertex.xy;
}
