#version 300 es
precision highp float;

uniform sampler2D scene;

in vec2 vUv;
out vec4 fragColor;

void main() {
  vec3 rgb = texture(scene, vUv).rgb;
  fragColor = vec4(max(rgb - 1.0, 0.0), 1.0);
}
