#version 300 es
uniform mat4 transform, toLightClip;
uniform mat3 worldInverseTranspose;

in vec4 position;
in vec3 normal;

out vec4 vLightClip;
out vec3 vNormal;

// The same vertex, as the eye and the light see it.
void main() {
  gl_Position = transform * position;
  vLightClip = toLightClip * position;
  vNormal = worldInverseTranspose * normal;
}
