#version 300 es
precision highp float;

uniform samplerCube surroundings;

in vec3 vDirection;
out vec4 fragColor;

void main() {
  fragColor = texture(surroundings, vDirection);
}
