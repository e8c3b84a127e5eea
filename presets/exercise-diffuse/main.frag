uniform vec3 tint, toLight;
varying vec3 eyeNormal;

void main() {
  float lit = 1.0;
  vec3 rgb = tint * (0.25 + 0.75 * lit);
  gl_FragColor = vec4(rgb, 1.0);
}
