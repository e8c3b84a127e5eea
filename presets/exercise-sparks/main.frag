#version 300 es
precision highp float;

in vec2 vUv;
out vec4 fragColor;

void main() {
  float r = length(2.0 * vUv - 1.0);
  float fade = max(1.0 - r, 0.0);
  fragColor = vec4(1.0, 0.55, 0.2, fade);
}
