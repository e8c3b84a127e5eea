uniform mat4 model, view, projection;
uniform vec3 n;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  // How far p is in front of the mirror.
  float d = dot(n, p);
  // Go back to the mirror, and as far again.
  p = p - 2.0 * d * n;

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
