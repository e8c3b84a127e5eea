#version 300 es
precision highp float;

uniform float time;

in vec3 vNormal;
out vec4 fragColor;

void main() {
  // The rim changes colour, and the trail remembers.
  vec3 phase = 4.0 * time + vec3(0, 2, 4);
  vec3 rim = 0.55 + 0.45 * cos(phase);
  float facing = abs(normalize(vNormal).z);
  vec3 rgb = mix(rim, vec3(1.0), pow(facing, 4.0));
  fragColor = vec4(rgb, 1.0);
}
