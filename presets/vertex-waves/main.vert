uniform mat4 transform;
uniform mat3 normalMatrix;
uniform float time, height, waves;

attribute vec4 vertex;

varying vec3 eyeNormal;
varying float crest;

float lift(vec2 p) {
  float r = length(p);
  float wave = cos(waves * r - 3.0 * time);
  return height * exp(-r) * wave;
}

void main() {
  vec2 p = vertex.xz;
  float y = lift(p);
  gl_Position = transform * vec4(p.x, y, p.y, 1.0);

  // The slopes, by small differences.
  vec2 e = vec2(0.01, 0.0);
  float yx = (lift(p + e.xy) - y) / e.x;
  float yz = (lift(p + e.yx) - y) / e.x;
  eyeNormal = normalMatrix * vec3(-yx, 1.0, -yz);
  crest = y;
}
