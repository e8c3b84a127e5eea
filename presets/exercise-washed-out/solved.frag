#version 300 es
precision highp float;

uniform sampler2D picture;
uniform vec3 toLight;

in vec3 vNormal;
in vec2 vUv;
out vec4 fragColor;

void main() {
  vec3 paint = texture(picture, vUv).rgb;
  paint = pow(paint, vec3(2.2));
  vec3 n = normalize(vNormal);
  float lit = max(dot(n, toLight), 0.0);
  vec3 rgb = paint * (0.03 + 0.97 * lit);
  fragColor = vec4(pow(rgb, vec3(1.0 / 2.2)), 1.0);
}
