void main() {
  gl_FragColor = vec4(0.1, 0.05, 0.15, 1.0);
}
