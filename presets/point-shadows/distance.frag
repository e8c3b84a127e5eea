#version 300 es
precision highp float;

uniform vec3 lamp;

in vec3 vWorld;
out vec4 fragColor;

void main() {
  // A tenth, so that white means far away.
  float d = distance(vWorld, lamp);
  fragColor = vec4(vec3(d / 10.0), 1.0);
}
