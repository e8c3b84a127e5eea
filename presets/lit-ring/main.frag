uniform vec3 tint;
uniform float ambient; // 0..1

varying vec3 eyeNormal;

void main() {
  // The light shines from the eye, along -z.
  float lit = max(normalize(eyeNormal).z, 0.0);
  float light = mix(lit, 1.0, ambient);
  gl_FragColor = vec4(light * tint, 1.0);
}
