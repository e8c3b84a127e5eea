uniform mat4 model, view, projection;
uniform mat2 A;
uniform float shift;

attribute vec4 vertex;
varying vec3 inEye;

// The map. A leans the plane and turns it.
vec2 F(vec2 p) {
  return A * p + vec2(shift, 0.0);
}

void main() {
  vec3 p = (model * vertex).xyz;

  p.xy = F(p.xy);

  vec4 seen = view * vec4(p, 1.0);
  gl_Position = projection * seen;
  inEye = seen.xyz;
}
