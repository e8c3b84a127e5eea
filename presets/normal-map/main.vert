#version 300 es
uniform mat4 model, view, projection;
uniform float tiles;

in vec4 position;
in vec3 normal, tangent, bitangent;
in vec2 uv;

out vec3 vPosition;
out vec2 vUv;
out mat3 vFrame;

void main() {
  vec4 world = model * position;
  gl_Position = projection * view * world;
  vPosition = world.xyz;
  vUv = tiles * uv;

  // From the surface's own frame to the world.
  mat3 frame = mat3(tangent, bitangent, normal);
  vFrame = mat3(model) * frame;
}
