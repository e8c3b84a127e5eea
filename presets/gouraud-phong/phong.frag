varying vec3 place;
varying vec3 facing;

uniform vec3 lightPosition; // in eye space
uniform vec3 diffuseColor;
uniform float shininess; // 1..400

// Modified Phong: the highlight is where the
// normal n meets the half vector h.
vec3 shade(vec3 p, vec3 n) {
  vec3 l = normalize(lightPosition - p);
  vec3 h = normalize(l - normalize(p));
  float lit = max(dot(n, l), 0.0);
  float spot = pow(max(dot(n, h), 0.0), shininess);
  return (0.15 + lit) * diffuseColor + sign(lit) * spot;
}

void main() {
  // Once for each fragment.
  vec3 rgb = shade(place, normalize(facing));
  gl_FragColor = vec4(rgb, 1.0);
}
