uniform vec3 tint;
uniform vec3 toLight; // in the world, of length 1

varying vec3 worldNormal;

void main() {
  vec3 n = normalize(worldNormal);
  float cosine = dot(n, toLight);
  float lit = max(cosine, 0.0);
  vec3 rgb = tint * (0.3 + 0.7 * lit);
  gl_FragColor = vec4(rgb, 1.0);
}
