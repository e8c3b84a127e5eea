#version 300 es
precision highp float;

uniform sampler2D image;
uniform vec2 along; // (1, 0) or (0, 1)

in vec2 vUv;
out vec4 fragColor;

void main() {
  vec2 size = vec2(textureSize(image, 0));
  vec2 texel = vec2(along.x / size.x, 0.0);
  vec3 sum = 6.0 * texture(image, vUv).rgb;
  sum += 4.0 * texture(image, vUv - texel).rgb;
  sum += 4.0 * texture(image, vUv + texel).rgb;
  sum += texture(image, vUv - 2.0 * texel).rgb;
  sum += texture(image, vUv + 2.0 * texel).rgb;
  fragColor = vec4(sum / 16.0, 1.0);
}
