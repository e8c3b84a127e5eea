#version 300 es
precision highp float;

uniform vec3 tint;

in vec3 vNormal;
out vec4 fragColor;

// Glossy paint, lit from the upper left.
vec3 shade(vec3 paint, vec3 n) {
  vec3 l = normalize(vec3(-0.4, 0.7, 0.6));
  vec3 h = normalize(l + vec3(0.0, 0.0, 1.0));
  float lit = max(dot(n, l), 0.0);
  float shine = pow(max(dot(n, h), 0.0), 60.0);
  vec3 ambient = vec3(0.26, 0.28, 0.4);
  return paint * (ambient + 0.75 * lit) + 0.4 * shine;
}

void main() {
  vec3 rgb = shade(tint, normalize(vNormal));
  fragColor = vec4(rgb, 1.0);
}
