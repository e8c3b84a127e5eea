#version 300 es
precision highp float;

uniform samplerCube surroundings;
uniform vec3 cameraPosition;

in vec3 vPosition, vNormal;
out vec4 fragColor;

void main() {
  vec3 n = normalize(vNormal);
  vec3 v = normalize(cameraPosition - vPosition);
  vec3 r = reflect(v, n);
  fragColor = texture(surroundings, r);
}
