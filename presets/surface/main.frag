#version 300 es
precision highp float;

in vec3 vNormal;
in vec2 vUv;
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
  // The colour follows u, around the ring.
  vec3 phase = 6.2832 * vUv.x + vec3(0.0, 1.7, 3.3);
  vec3 paint = 0.66 + 0.34 * cos(phase);

  // Lines of equal u and of equal v.
  vec2 cell = vUv * vec2(24.0, 12.0);
  vec2 gap = abs(fract(cell + 0.5) - 0.5);
  vec2 pixels = gap / fwidth(cell);
  float line = min(min(pixels.x, pixels.y), 1.0);
  paint *= 0.55 + 0.45 * line;

  vec3 rgb = shade(paint, normalize(vNormal));
  fragColor = vec4(rgb, 1.0);
}
