uniform mat4 transform;
uniform float ink;

attribute vec4 vertex;
attribute vec3 normal;

void main() {
  // A slightly fatter copy.
  vec3 p = vertex.xyz + ink * normal;
  gl_Position = transform * vec4(p, 1.0);
}
