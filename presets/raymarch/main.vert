uniform mat4 toWorld;

attribute vec4 vertex;
varying vec4 near, far;

void main() {
  gl_Position = vertex;
  near = toWorld * vec4(vertex.xy, -1.0, 1.0);
  far = toWorld * vec4(vertex.xy, 1.0, 1.0);
}
