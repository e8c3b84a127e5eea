uniform vec3 tint;
varying vec3 eyeNormal;

// The direction to the light, and the half vector.
const vec3 L = vec3(0.0, 0.8, 0.6);
const vec3 H = vec3(0.0, 0.45, 0.89);

void main() {
  vec3 n = normalize(eyeNormal);
  float lit = max(dot(n, L), 0.0);
  float spot = pow(max(dot(n, H), 0.0), 40.0);
  vec3 rgb = tint * (0.2 + 0.8 * lit) + 0.5 * spot;
  gl_FragColor = vec4(rgb, 1.0);
}
