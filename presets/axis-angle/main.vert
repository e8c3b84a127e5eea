uniform mat4 model, view, projection;
uniform vec3 k;
uniform float theta;

attribute vec4 vertex;
varying vec3 inEye;

// Turns v by theta about the unit axis k.
vec3 turn(vec3 v) {
  float c = cos(theta);
  float s = sin(theta);
  vec3 red = v * c;
  vec3 green = cross(k, v) * s;
  vec3 blue = k * dot(k, v) * (1.0 - c);
  return red + green + blue;
}

void main() {
  vec3 p = (model * vertex).xyz;

  p = turn(p);

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
