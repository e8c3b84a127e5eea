#version 300 es
uniform mat4 view, projection;

in vec4 position;
out vec3 vDirection;

void main() {
  vDirection = position.xyz;
  vec4 clip = projection * vec4(mat3(view) * position.xyz, 1.0);

  // Just short of the far plane, behind all else.
  gl_Position = vec4(clip.xy, 0.99999 * clip.w, clip.w);
}
