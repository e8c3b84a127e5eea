varying vec3 eyeNormal;
varying float crest;

void main() {
  vec3 n = normalize(eyeNormal);
  vec3 l = vec3(-0.3, 0.8, 0.52);
  float lit = max(dot(n, l), 0.0);
  vec3 deep = vec3(0.05, 0.25, 0.7);
  vec3 foam = vec3(0.4, 0.95, 0.9);
  float high = smoothstep(-0.1, 0.15, crest);
  vec3 rgb = mix(deep, foam, high);
  rgb *= 0.3 + 0.7 * lit;
  rgb += 0.4 * pow(lit, 60.0);
  gl_FragColor = vec4(rgb, 1.0);
}
