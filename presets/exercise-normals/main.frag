uniform vec3 tint;
varying vec3 eyeNormal;

void main() {
  vec3 n = normalize(eyeNormal);
  float lit = max(dot(n, vec3(0.0, 0.8, 0.6)), 0.0);
  float spot = pow(max(dot(n, vec3(0.0, 0.45, 0.89)), 0.0), 40.0);
  gl_FragColor = vec4(tint * (0.2 + 0.8 * lit) + 0.5 * spot, 1.0);
}
