#version 300 es
precision highp float;

uniform vec3 tint;

in vec3 vWorld, vNormal;
layout(location = 0) out vec4 outPaint;
layout(location = 1) out vec4 outNormal;
layout(location = 2) out vec4 outPlace;

void main() {
  outPaint = vec4(tint, 1.0);
  outNormal = vec4(normalize(vNormal), 1.0);
  outPlace = vec4(vWorld, 1.0);
}
