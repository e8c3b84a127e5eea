uniform mat4 transform, model;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 worldNormal;

void main() {
  gl_Position = transform * vertex;

  // A normal is a direction, so its w is 0.
  worldNormal = (model * vec4(normal, 0.0)).xyz;
}
