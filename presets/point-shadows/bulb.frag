#version 300 es
precision highp float;

uniform vec3 tint;

out vec4 fragColor;

void main() {
  fragColor = vec4(tint, 1.0);
}
