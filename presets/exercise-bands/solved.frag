uniform vec3 tint;
uniform int bands;

varying vec3 eyeNormal;

void main() {
  vec3 n = normalize(eyeNormal);
  vec3 l = vec3(-0.48, 0.6, 0.64);
  float lit = max(dot(n, l), 0.0);
  float b = float(bands);
  float level = floor(b * lit + 0.5) / b;
  vec3 rgb = tint * (0.25 + 0.75 * level);
  gl_FragColor = vec4(rgb, 1.0);
}
