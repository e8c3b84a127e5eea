#version 300 es
precision highp float;

uniform sampler2D scene, sceneDepth;
uniform vec2 resolution;
uniform float split, dots;

in vec2 vUv;
out vec4 fragColor;

float depthAt(vec2 pixels) {
  return texture(sceneDepth, vUv + pixels / resolution).r;
}

void main() {
  vec3 color = texture(scene, vUv).rgb;

  // Darker channels get larger dots.
  vec2 p = gl_FragCoord.xy / max(resolution.y / dots, 6.0);
  float away = length(fract(mat2(0.7, 0.7, -0.7, 0.7) * p) - 0.5);
  vec3 radius = 0.65 * sqrt(1.0 - color);
  vec3 printed = smoothstep(-0.1, 0.1, away - radius);

  // An outline, where neighbours differ in depth.
  float jump = abs(depthAt(vec2(2, 0)) - depthAt(vec2(-2, 0)))
    + abs(depthAt(vec2(0, 2)) - depthAt(vec2(0, -2)));
  printed *= 1.0 - smoothstep(0.008, 0.016, jump);

  fragColor = vec4(vUv.x < split ? color : printed, 1.0);
}
