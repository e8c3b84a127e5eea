#version 300 es
precision highp float;

uniform sampler2D picture;
uniform vec3 toLight; // in eye space
uniform float gamma; // 1 on the left, 2.2 at right

in vec3 vNormal;
in vec2 vUv;
out vec4 fragColor;

void main() {
  vec3 paint = texture(picture, vUv).rgb;
  vec3 n = normalize(vNormal);
  float lit = max(dot(n, toLight), 0.0);
  vec3 rgb = paint * (0.01 + 0.99 * lit);
  rgb = pow(rgb, vec3(1.0 / gamma));
  fragColor = vec4(rgb, 1.0);
}
