#version 300 es
precision highp float;

uniform samplerCube nearest;
uniform vec3 lamp, tint;
uniform float bias;

in vec3 vWorld, vNormal;
out vec4 fragColor;

void main() {
  vec3 toLamp = lamp - vWorld;
  float d = length(toLamp);
  float m = 10.0 * texture(nearest, -toLamp).r;
  float seen = d - bias > m ? 0.0 : 1.0;

  vec3 n = normalize(vNormal);
  float lit = max(dot(n, toLamp / d), 0.0);
  vec3 light = vec3(5.0, 2.6, 1.0) * lit / (d * d);
  vec3 ambient = vec3(0.012, 0.016, 0.04);
  vec3 rgb = tint * (ambient + seen * light);
  rgb = 1.0 - exp(-rgb);
  fragColor = vec4(pow(rgb, vec3(1.0 / 2.2)), 1.0);
}
