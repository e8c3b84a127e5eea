uniform float radius;

varying vec2 place; // from -1 to 1

void main() {
  // The stripes are numbered from 0 to 4.
  int stripe = int(2.5 * (place.x + 1.0));
  float share = float(stripe / 4);
  vec3 color = vec3(0.2 + 0.8 * share);

  if (length(place) < radius) {
    vec3 color = vec3(0.9, 0.5, 0.2);
  }
  gl_FragColor = vec4(color, 1.0);
}
