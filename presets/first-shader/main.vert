// A uniform is the same for every vertex.
uniform mat4 transform;

// An attribute differs from vertex to vertex.
attribute vec4 vertex;
attribute vec4 color;

// A varying goes on to the fragment shader.
varying vec4 vertColor;

void main() {
  gl_Position = transform * vertex;
  vertColor = color;
}
