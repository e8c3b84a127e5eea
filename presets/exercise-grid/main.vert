#version 300 es
uniform mat4 transform;
uniform mat3 normalMatrix;
uniform float gap;

in vec4 position;
in vec3 normal;
out vec3 vNormal, vColor;

void main() {
  int i = gl_InstanceID;
  int column = 0;
  int row = 0;

  vec2 cell = vec2(column, row) - vec2(2.5, 1.5);
  vec3 p = 0.4 * position.xyz + vec3(gap * cell, 0);
  gl_Position = transform * vec4(p, 1.0);

  vNormal = normalMatrix * normal;
  float t = float(i) / 23.0;
  vColor = vec3(1.0 - 0.7 * t, 0.6, 0.25 + 0.75 * t);
}
