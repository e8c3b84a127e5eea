uniform vec3 tint;
varying vec2 place;

void main() {
  // Pixels to the circle of radius 1.
  float r = length(place);
  float away = abs(r - 1.0) / max(fwidth(r), 1e-6);
  float line = clamp(1.2 - away, 0.0, 1.0);
  gl_FragColor = vec4(tint, line);
}
