#version 300 es
uniform mat4 model, view, projection;
uniform mat3 worldInverseTranspose;

in vec4 position;
in vec3 normal;

out vec3 vPosition, vNormal;

// The map is fixed in the world, so both go there.
void main() {
  vec4 world = model * position;
  gl_Position = projection * view * world;
  vPosition = world.xyz;
  vNormal = worldInverseTranspose * normal;
}
