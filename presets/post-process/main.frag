#version 300 es
precision highp float;

uniform vec3 tint;

in vec3 vNormal;
out vec4 fragColor;

void main() {
  vec3 light = normalize(vec3(-0.4, 0.6, 0.7));
  vec3 n = normalize(vNormal);
  float lit = max(dot(n, light), 0.0);
  fragColor = vec4(tint * (0.35 + 0.7 * lit), 1.0);
}
