#version 300 es
uniform mat4 view, projection;

in vec4 position;
out vec3 vDirection;

// A box around the eye, behind everything else.
void main() {
  vDirection = position.xyz;
  vec3 turned = mat3(view) * position.xyz;
  vec4 clip = projection * vec4(turned, 1.0);
  clip.z = 0.99999 * clip.w;
  gl_Position = clip;
}
