// Only the finished colours are blended.
varying vec3 shaded;

void main() {
  gl_FragColor = vec4(shaded, 1.0);
}
