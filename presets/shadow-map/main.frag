#version 300 es
precision highp float;

uniform highp sampler2DShadow shadowMap;
uniform vec3 toLight, tint;
uniform float bias;

in vec4 vLightClip;
in vec3 vNormal;
out vec4 fragColor;

void main() {
  // Divide, then go from -1..1 to the map's 0..1.
  vec3 at = 0.5 + 0.5 * vLightClip.xyz / vLightClip.w;
  at.z -= bias;

  // 1 where at.z is no farther than the depth at at.xy.
  float seen = texture(shadowMap, at);

  float lit = max(dot(normalize(vNormal), toLight), 0.0);
  fragColor = vec4(tint * (0.3 + 0.8 * lit * seen), 1.0);
}
