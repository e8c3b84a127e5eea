#version 300 es
precision highp float;

uniform samplerCube sky;
uniform float s;
uniform int samples;

in vec3 vDirection;
out vec4 fragColor;

void main() {
  vec3 z = normalize(vDirection);
  vec3 x = normalize(cross(vec3(0.01, 1, 0.02), z));
  mat3 around = mat3(x, cross(z, x), z);

  // Each sample stands for a patch of the sky, so
  // it reads a mip level with texels of that size.
  float count = float(samples);
  float side = float(textureSize(sky, 0).x);
  float area = 3.0 * side * side / (s + 1.0) / count;
  float lod = 0.5 * log2(area) + 0.7;

  // A sunflower of directions, which lie closer
  // together where the weight is larger.
  vec3 sum = vec3(0.0);
  for (int i = 0; i < samples; i++) {
    float share = (float(i) + 0.5) / count;
    float c = pow(share, 1.0 / (s + 1.0));
    float a = 2.39996 * float(i);
    vec2 xy = sqrt(1.0 - c*c) * vec2(cos(a), sin(a));
    vec3 l = around * vec3(xy, c);
    vec3 light = textureLod(sky, l, lod).rgb;
    sum += light;
  }
  fragColor = vec4(sum / count, 1.0);
}
