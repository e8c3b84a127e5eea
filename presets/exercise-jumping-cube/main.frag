// Blended between the triangle's three corners.
varying vec4 vertColor;

void main() {
  gl_FragColor = vertColor;
}
