#version 300 es
uniform mat4 transform;
uniform mat3 normalMatrix;
uniform float delta, time;

in vec4 position;
in vec3 normal;
out vec3 vNormal, vColor;

void main() {
  float i = float(gl_InstanceID);
  float r = 0.07 * sqrt(i);
  float a = i * delta;

  // Shrink the cube, turn it, and move it out.
  float wave = cos(4.0 * r - 1.5 * time);
  float tall = 0.3 + 0.1 * wave;
  vec3 p = position.xyz * vec3(0.09, tall, 0.09);
  float c = cos(a), s = sin(a);
  mat3 spin = mat3(c, 0, s, 0, 1, 0, -s, 0, c);
  p = spin * p;
  p += vec3(r * c, 0.5 * tall - 0.1 * r * r, r * s);
  gl_Position = transform * vec4(p, 1.0);

  vNormal = normalMatrix * spin * normal;
  vec3 phase = vec3(-0.4, 0.9, 3.2);
  vColor = 0.62 + 0.38 * cos(1.5 * r - 0.3 + phase);
}
