uniform mat4 model, view, projection;
uniform vec3 axis;
uniform float theta;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec3 p = (model * vertex).xyz;

  vec3 k = normalize(axis);
  float c = cos(theta);
  float s = sin(theta);
  p = p * c
    + cross(k, p) * s
    + k * dot(k, p) * (1.0 - c);

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
