#version 300 es
precision highp float;

uniform sampler2D scene, glow;
uniform float strength;

in vec2 vUv;
out vec4 fragColor;

void main() {
  vec3 rgb = texture(scene, vUv).rgb;
  rgb += strength * texture(glow, vUv).rgb;
  rgb = 1.0 - exp(-rgb);
  fragColor = vec4(pow(rgb, vec3(1.0 / 2.2)), 1.0);
}
