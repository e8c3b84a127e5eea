#version 300 es
precision highp float;

uniform sampler2D normalMap;
uniform float relief;
uniform vec3 lightPos, cameraPosition;

in vec3 vPosition;
in vec2 vUv;
in mat3 vFrame;
out vec4 fragColor;

void main() {
  // Colours from 0 to 1 stand for -1 to 1.
  vec3 texel = texture(normalMap, vUv).xyz;
  vec3 bump = 2.0 * texel - 1.0;
  bump.xy *= relief;
  vec3 n = normalize(vFrame * bump);

  vec3 l = normalize(lightPos - vPosition);
  vec3 v = normalize(cameraPosition - vPosition);
  vec3 h = normalize(l + v);
  float diffuse = max(dot(n, l), 0.0);
  float shine = pow(max(dot(n, h), 0.0), 60.0);

  vec3 copper = vec3(0.9, 0.5, 0.3);
  vec3 rgb = copper * (0.2 + diffuse) + 0.6 * shine;
  fragColor = vec4(rgb, 1.0);
}
