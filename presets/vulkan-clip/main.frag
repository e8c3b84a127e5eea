uniform vec3 tint;

varying vec3 eyeNormal;

void main() {
  // Lit from over the viewer's left shoulder.
  vec3 toLight = normalize(vec3(-0.4, 0.7, 0.8));
  float lit = dot(normalize(eyeNormal), toLight);
  float light = 0.3 + 0.7 * max(lit, 0.0);
  gl_FragColor = vec4(light * tint, 1.0);
}
