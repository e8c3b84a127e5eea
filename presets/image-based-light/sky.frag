#version 300 es
precision highp float;

uniform samplerCube sky;

in vec3 vDirection;
out vec4 fragColor;

void main() {
  vec3 rgb = texture(sky, vDirection).rgb;
  rgb = 1.0 - exp(-rgb);
  fragColor = vec4(pow(rgb, vec3(1.0 / 2.2)), 1.0);
}
