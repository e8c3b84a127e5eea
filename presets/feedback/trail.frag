#version 300 es
precision highp float;

uniform sampler2D shape, before;
uniform mat2 back;
uniform float fade;

in vec2 vUv;
out vec4 fragColor;

void main() {
  // To move a picture by M, read it at M's inverse.
  vec2 from = 0.5 + back * (vUv - 0.5);
  vec3 old = fade * texture(before, from).rgb;
  old -= 1.0 / 255.0;

  vec4 new = texture(shape, vUv);
  vec3 rgb = new.rgb + (1.0 - new.a) * old;
  fragColor = vec4(rgb, 1.0);
}
