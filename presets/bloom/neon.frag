#version 300 es
precision highp float;

uniform vec3 tint;
uniform float power;

in vec3 vNormal;
out vec4 fragColor;

void main() {
  float facing = abs(normalize(vNormal).z);
  vec3 rgb = power * tint * (0.15 + 0.85 * facing);
  fragColor = vec4(rgb, 1.0);
}
