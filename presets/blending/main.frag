#version 300 es
precision highp float;

uniform vec3 tint;
uniform float alpha;

in vec2 vUv;
out vec4 fragColor;

void main() {
  float r = length(2.0 * vUv - 1.0);
  if (r > 1.0) discard;

  // The rim is solid. The GPU does the blending,
  // after this shader has ended.
  float rim = smoothstep(0.95, 0.97, r);
  fragColor = vec4(tint, mix(alpha, 1.0, rim));
}
