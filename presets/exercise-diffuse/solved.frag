uniform vec3 tint, toLight;
varying vec3 eyeNormal;

void main() {
  float lit = max(dot(normalize(eyeNormal), toLight), 0.0);
  gl_FragColor = vec4(tint * (0.25 + 0.75 * lit), 1.0);
}
