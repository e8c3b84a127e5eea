uniform vec3 tint;
uniform int bands;

varying vec3 eyeNormal;

void main() {
  vec3 n = normalize(eyeNormal);
  vec3 l = vec3(-0.48, 0.6, 0.64);
  float lit = max(dot(n, l), 0.0);
  float b = float(bands);
  float level = ceil(b * lit) / b;

  // Shadows are cool, and not merely dark.
  vec3 rgb = mix(vec3(0.3, 0.15, 0.45), tint, level);
  if (lit > 0.98) rgb = vec3(1.0);
  gl_FragColor = vec4(rgb, 1.0);
}
