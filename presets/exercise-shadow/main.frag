#version 300 es
precision highp float;

uniform highp sampler2DShadow shadowMap;
uniform vec3 toLight, tint;
uniform float bias;

in vec4 vLightClip;
in vec3 vNormal;
out vec4 fragColor;

void main() {
  vec3 ndc = vLightClip.xyz / vLightClip.w;
  float depth = 0.5 + 0.5 * ndc.z - bias;
  vec3 at = vec3(ndc.xy, depth);

  // 1 if at.z is not beyond the depth at at.xy.
  float seen = texture(shadowMap, at);

  vec3 n = normalize(vNormal);
  float lit = max(dot(n, toLight), 0.0);
  vec3 rgb = tint * (0.3 + 0.8 * lit * seen);
  fragColor = vec4(rgb, 1.0);
}
