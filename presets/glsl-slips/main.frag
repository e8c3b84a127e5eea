uniform float radius;

varying vec2 place;

const int RINGS = 4;

void main() {
  float r = length(place);
  float light = 0.0;
  for (int i = 1; i <= RINGS; i++) {
    float share = float(i) / float(RINGS);
    float gap = abs(r - share * radius);
    light += 1.0 - smoothstep(0.0, 0.04, gap);
  }

  vec3 color = vec3(0.1, 0.2, 0.4);
  if (abs(place.x) < 0.02) {
    color = vec3(0.9, 0.5, 0.2);
  }
  gl_FragColor = vec4(color + light, 1.0);
}
