#version 300 es
uniform mat4 view, projection;
uniform mat4 joints[2]; // their world matrices now
uniform mat4 unbind[2]; // inverse bind matrices
uniform float soft;

in vec4 position;
in vec3 normal;
out vec3 vNormal, vColor;

void main() {
  mat4 upper = joints[0] * unbind[0];
  mat4 lower = joints[1] * unbind[1];

  // 0 on the upper arm, and 1 beyond the elbow.
  float w = smoothstep(-soft, soft, position.x - 1.5);
  mat4 skin = (1.0 - w) * upper + w * lower;
  gl_Position = projection * view * skin * position;

  vNormal = mat3(view * skin) * normal;
  vec3 blue = vec3(0.3, 0.55, 1.0);
  vec3 orange = vec3(1.0, 0.55, 0.3);
  float ring = cos(25.0 * position.x);
  vColor = mix(blue, orange, w) * (0.9 + 0.1 * ring);
}
