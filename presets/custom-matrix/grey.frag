varying vec4 vertColor;

void main() {
  // Another program: the same colours, as greys.
  float grey = dot(vertColor.rgb, vec3(0.45));
  gl_FragColor = vec4(vec3(grey), 1.0);
}
