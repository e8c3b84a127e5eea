uniform vec3 tint;
varying vec2 place;

void main() {
  // Pixels to the nearest whole x or y.
  vec2 away = abs(fract(place + 0.5) - 0.5);
  away /= max(fwidth(place), 1e-6);
  float line = 1.2 - min(away.x, away.y);
  gl_FragColor = vec4(tint, clamp(line, 0.0, 1.0));
}
