uniform vec3 tint, toLight;

varying vec3 eyeNormal;
varying float height;

void main() {
  // A bowl is the lower half of a ball.
  if (height > 0.0) discard;

  vec3 n = normalize(eyeNormal);
  if (!gl_FrontFacing) n = -n;
  float lit = max(dot(n, toLight), 0.0);
  vec3 rgb = tint * (0.25 + 0.75 * lit);
  gl_FragColor = vec4(rgb, 1.0);
}
