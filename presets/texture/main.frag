#version 300 es
precision highp float;

uniform sampler2D picture;
uniform bool isAffine;

in vec2 vUv;
in vec3 vTimesW;
out vec4 fragColor;

void main() {
  // Even steps on the screen, not on the surface.
  vec2 affine = vTimesW.xy / vTimesW.z;
  vec2 at = isAffine ? affine : vUv;
  fragColor = texture(picture, at);
}
