uniform vec3 tint;
uniform int bands;

varying vec3 eyeNormal;

void main() {
  vec3 n = normalize(eyeNormal);
  float lit = max(dot(n, vec3(-0.48, 0.6, 0.64)), 0.0);
  float level = ceil(lit * float(bands)) / float(bands);

  // Shadows are cool, and not merely dark.
  vec3 rgb = mix(vec3(0.3, 0.15, 0.45), tint, level);
  gl_FragColor = vec4(lit > 0.98 ? vec3(1.0) : rgb, 1.0);
}
