varying vec3 place;
varying vec3 facing;

uniform vec3 toLight; // in eye space
uniform vec3 ka, kd, ks;
uniform float gloss;

// The colour at the point p, whose normal is n.
vec3 shade(vec3 p, vec3 n) {
  vec3 v = normalize(-p);
  vec3 h = normalize(toLight + v);
  float lit = max(dot(n, toLight), 0.0);
  float spot = pow(max(dot(n, h), 0.0), gloss);
  if (lit <= 0.0) spot = 0.0;
  return ka + kd * lit + ks * spot;
}

void main() {
  // Once for each fragment.
  vec3 rgb = shade(place, normalize(facing));
  gl_FragColor = vec4(rgb, 1.0);
}
