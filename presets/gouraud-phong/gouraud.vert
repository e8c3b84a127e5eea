uniform mat4 projection;
uniform mat4 modelview;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 shaded;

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
  vec4 p = modelview * vertex;
  vec3 n = normalize(normalMatrix * normal);
  shaded = shade(p.xyz, n); // once for each vertex
  gl_Position = projection * p;
}
