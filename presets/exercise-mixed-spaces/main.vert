uniform mat4 model, view, projection;
uniform vec3 lamp;

attribute vec4 vertex;
varying vec3 toLamp;

void main() {
  gl_Position = projection * view * model * vertex;
  // The shorter this is, the brighter the surface.
  toLamp = lamp - vertex.xyz;
}
