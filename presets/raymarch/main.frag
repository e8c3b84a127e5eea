uniform float time, melt, apart;
varying vec4 near, far;

float scene(vec3 p) {
  vec2 across = vec2(length(p.xz) - 0.8, p.y);
  float ring = length(across) - 0.22;
  vec3 centre = apart
    * vec3(0.6 * sin(time), cos(0.8 * time), 0.2);
  float ball = distance(p, centre) - 0.42;

  // A minimum with a rounded corner.
  float h = max(melt - abs(ring - ball), 0.0);
  return min(ring, ball) - h * h / (4.0 * melt);
}

void main() {
  vec3 p = near.xyz / near.w;
  vec3 ray = normalize(far.xyz / far.w - p);
  vec3 rgb = mix(vec3(0.1, 0.08, 0.2),
    vec3(0.3, 0.2, 0.4), ray.y + 0.7);

  float d = 1.0;
  for (int i = 0; i < 36; i++) {
    d = scene(p);
    if (d < 0.003 || d > 12.0) break;
    p += d * ray;
  }

  if (d < 0.02) {
    vec2 e = vec2(0.01, 0.0);
    vec3 n = normalize(vec3(scene(p + e.xyy),
      scene(p + e.yxy), scene(p + e.yyx)) - d);
    vec3 sheen = 0.6 + 0.4
      * cos(4.0 * dot(n, ray) + vec3(4.0, 5.0, 0.5));
    rgb = sheen * (0.6 + 0.4 * n.y);
    rgb += pow(max(reflect(ray, n).y, 0.0), 30.0);
  }
  gl_FragColor = vec4(rgb, 1.0);
}
