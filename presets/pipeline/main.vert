uniform mat4 model, view, projection;
uniform vec3 eye;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;
varying float brightness;

void main() {
  vec4 inWorld = model * vertex;
  vec4 inEye = view * inWorld;
  // The GPU clips this, and divides it by w.
  gl_Position = projection * inEye;

  // Both points are in world space.
  float away = distance(inWorld.xyz, eye);
  brightness = 1.0 - 0.8 * smoothstep(4.0, 6.5, away);

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
