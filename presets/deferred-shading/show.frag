#version 300 es
precision highp float;

uniform sampler2D shown;

in vec2 vUv;
out vec4 fragColor;

void main() {
  fragColor = vec4(texture(shown, vUv).rgb, 1.0);
}
