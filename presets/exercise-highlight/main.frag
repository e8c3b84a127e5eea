uniform vec3 tint;
uniform vec3 toLight; // in eye space, of length 1

varying vec3 place, facing;

void main() {
  vec3 n = normalize(facing);
  vec3 v = normalize(-place);
  vec3 h = 0.5 * (toLight + v);
  float lit = max(dot(n, toLight), 0.0);
  float spot = pow(max(dot(n, h), 0.0), 16.0);
  if (lit <= 0.0) spot = 0.0;
  vec3 rgb = tint * (0.25 + 0.75 * lit) + 0.7 * spot;
  gl_FragColor = vec4(rgb, 1.0);
}
