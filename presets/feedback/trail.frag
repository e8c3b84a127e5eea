#version 300 es
precision highp float;

uniform sampler2D shape, before;
uniform mat2 back;
uniform float fade;

in vec2 vUv;
out vec4 fragColor;

void main() {
  // To move a picture by M, read it at the inverse of M.
  vec2 from = 0.5 + back * (vUv - 0.5);
  vec3 old = fade * texture(before, from).rgb - 1.0 / 255.0;

  vec4 new = texture(shape, vUv);
  fragColor = vec4(new.rgb + (1.0 - new.a) * old, 1.0);
}
