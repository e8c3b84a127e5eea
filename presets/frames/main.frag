varying vec4 vertColor;

void main() {
  // A little white makes pure red and
  // green easier to see.
  gl_FragColor = mix(vertColor, vec4(1.0), 0.3);
}
