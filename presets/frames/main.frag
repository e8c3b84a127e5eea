varying vec4 vertColor;

void main() {
  // A little white makes pure red and
  // green easier to see.
  gl_FragColor = 0.3 + 0.7 * vertColor;
}
