#version 300 es
precision highp float;

uniform samplerCube sky, blurred;
uniform vec3 paint, eye;
uniform float rough, metal;

in vec3 vWorld, vNormal;
out vec4 fragColor;

void main() {
  vec3 n = normalize(vNormal);
  vec3 v = normalize(eye - vWorld);
  vec3 r = reflect(-v, n);

  // Below level 0, fade to the sharp sky.
  float level = 4.0 * rough - 1.0;
  vec3 soft = textureLod(blurred, r, level).rgb;
  vec3 sharp = texture(sky, r).rgb;
  float fade = min(level + 1.0, 1.0);
  vec3 shiny = mix(sharp, soft, fade);
  vec3 matt = textureLod(blurred, n, 3.0).rgb;

  // Fresnel's factor, weaker on a rough surface.
  vec3 F0 = mix(vec3(0.04), paint, metal);
  float edge = pow(max(1.0 - dot(n, v), 0.0), 5.0);
  vec3 F = mix(F0, vec3(1.0), edge * (1.0 - rough));

  vec3 diffuse = (1.0 - F) * (1.0 - metal) * paint;
  vec3 rgb = diffuse * matt + F * shiny;
  rgb = 1.0 - exp(-rgb);
  fragColor = vec4(pow(rgb, vec3(1.0 / 2.2)), 1.0);
}
