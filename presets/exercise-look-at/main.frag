uniform vec3 tint;

varying vec3 eyeNormal;

void main() {
  // Lit from over the viewer's left
  // shoulder.
  vec3 toLight = vec3(-0.36, 0.6, 0.72);
  vec3 n = normalize(eyeNormal);
  float lit = max(dot(n, toLight), 0.0);
  vec3 rgb = tint * (0.3 + 0.7 * lit);
  gl_FragColor = vec4(rgb, 1.0);
}
