// Both views run this shader, each with
// its own view and projection. The large
// one looks through the node Eye: its view
// is inverse(world("Eye")). Drag the eye
// in the map, and turn it with the heading
// slider.

uniform mat4 transform;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  gl_Position = transform * vertex;
  eyeNormal = normalMatrix * normal;
}
