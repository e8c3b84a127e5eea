uniform vec3 tint;
varying vec2 place;

void main() {
  // Pixels to the nearest whole x or y.
  vec2 away = abs(fract(place + 0.5) - 0.5);
  away /= max(fwidth(place), 1e-6);
  float line = 1.2 - min(away.x, away.y);

  // The two axes are brighter.
  float across = away.x < away.y ? place.x : place.y;
  vec3 rgb = abs(across) < 0.5 ? 2.0 * tint : tint;
  gl_FragColor = vec4(rgb, clamp(line, 0.0, 1.0));
}
