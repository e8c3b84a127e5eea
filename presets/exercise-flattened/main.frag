uniform vec3 tint;
varying vec3 inEye;

void main() {
  // The face's own normal, which is right
  // under any matrix, even a singular one.
  vec3 n = cross(dFdx(inEye), dFdy(inEye));
  n /= max(length(n), 1e-20);
  float lit = dot(n, vec3(-0.3, 0.4, 0.87));
  gl_FragColor = vec4(tint * (0.45 + 0.6 * lit), 1.0);
}
