// Left: OpenGL's volume, with y up and z
// from -1 to 1. Right: Vulkan's, with y
// down and z from 0 to 1. Its projection
// is vulkanFromGl() times OpenGL's, so the
// pictures are equal while the numbers
// differ. Click the same corner in each,
// and compare them below.

uniform mat4 transform;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  gl_Position = transform * vertex;
  eyeNormal = normalMatrix * normal;
}
