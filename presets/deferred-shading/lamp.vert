#version 300 es
#include "lamps.glsl"

uniform mat4 transform;

in vec4 position;
out vec3 vColor;

void main() {
  vec3 p = lampPlace(gl_InstanceID);
  p += 0.05 * position.xyz;
  gl_Position = transform * vec4(p, 1.0);
  vColor = 0.55 + lampColor(gl_InstanceID);
}
