varying vec3 eyeNormal;
varying float crest;

void main() {
  vec3 n = normalize(eyeNormal);
  float lit = max(dot(n, vec3(-0.3, 0.8, 0.52)), 0.0);
  vec3 deep = vec3(0.05, 0.25, 0.7);
  vec3 foam = vec3(0.4, 0.95, 0.9);
  vec3 rgb = mix(deep, foam, smoothstep(-0.1, 0.15, crest));
  gl_FragColor = vec4(rgb * (0.3 + 0.7 * lit) + 0.4 * pow(lit, 60.0), 1.0);
}
