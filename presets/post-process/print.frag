#version 300 es
precision highp float;

uniform sampler2D scene, sceneDepth;
uniform vec2 resolution;
uniform float split, dots;

in vec2 vUv;
out vec4 fragColor;

float depthAt(vec2 pixels) {
  vec2 at = vUv + pixels / resolution;
  return texture(sceneDepth, at).r;
}

void main() {
  vec3 color = texture(scene, vUv).rgb;

  // Darker channels get larger dots.
  float cell = max(resolution.y / dots, 6.0);
  mat2 slant = mat2(0.7, 0.7, -0.7, 0.7);
  vec2 p = slant * gl_FragCoord.xy / cell;
  float away = length(fract(p) - 0.5);
  vec3 radius = 0.65 * sqrt(1.0 - color);
  vec3 printed =
    smoothstep(-0.1, 0.1, away - radius);

  // An outline, where neighbours differ in depth.
  vec2 e = vec2(2.0, 0.0);
  float jump = abs(depthAt(e.xy) - depthAt(-e.xy))
    + abs(depthAt(e.yx) - depthAt(-e.yx));
  printed *= 1.0 - smoothstep(0.008, 0.016, jump);

  if (vUv.x >= split) color = printed;
  fragColor = vec4(color, 1.0);
}
