#version 300 es
precision highp float;

#include "lamps.glsl"

uniform sampler2D paints, normals, places;
uniform int lamps;

in vec2 vUv;
out vec4 fragColor;

void main() {
  vec3 paint = texture(paints, vUv).rgb;
  vec3 n = texture(normals, vUv).xyz;
  vec3 p = texture(places, vUv).xyz;

  vec3 light = vec3(0.006, 0.007, 0.014);
  for (int i = 0; i < lamps; i++) {
    vec3 toLamp = lampPlace(i) - p;
    float d = length(toLamp);
    float lit = max(dot(n, toLamp / d), 0.0);
    light += lampColor(i) * lit * 0.3 / (d * d);
  }
  vec3 rgb = pow(paint * light, vec3(1.0 / 2.2));
  fragColor = vec4(rgb, 1.0);
}
