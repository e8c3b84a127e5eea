uniform mat4 transform;
uniform float tiles;

attribute vec4 vertex;
attribute vec2 uv;

varying vec2 place;

void main() {
  gl_Position = transform * vertex;
  place = tiles * uv;
}
