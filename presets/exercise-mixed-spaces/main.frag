uniform vec3 tint;
varying vec3 toLamp;

void main() {
  float away = length(toLamp);
  float glow = 1.0 - smoothstep(0.1, 0.8, away);
  gl_FragColor = vec4(tint * (0.25 + glow), 1.0);
}
