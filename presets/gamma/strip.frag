#version 300 es
precision highp float;

uniform float code;

in vec2 vUv;
out vec4 fragColor;

void main() {
  float lines = mod(floor(gl_FragCoord.y), 2.0);
  bool isMiddle = abs(vUv.x - 0.5) < 0.17;
  fragColor = vec4(vec3(isMiddle ? lines : code), 1);
}
