uniform float time;

// The lamps circle the middle, in a sunflower.
vec3 lampPlace(int i) {
  float r = 0.75 + 0.42 * sqrt(float(i));
  float a = 2.4 * float(i) + 0.4 * time / r;
  return vec3(r * cos(a), 0.42, r * sin(a));
}

vec3 lampColor(int i) {
  vec3 phase = 0.9 * float(i) + vec3(0.0, 2.1, 4.2);
  vec3 rgb = 0.52 + 0.48 * cos(phase);
  return rgb * rgb;
}
