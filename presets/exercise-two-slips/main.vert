uniform mat4 transform;

attribute vec4 vertex;
attribute vec2 uv;

varying vec2 place;

void main() {
  gl_Position = transform * vertex;
  place = 2.0 * uv - 1.0;
}
