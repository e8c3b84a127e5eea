uniform mat4 model, view, projection;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

void main() {
  // The same in both passes.
  vec4 inWorld = model * vertex;
  // Each pass has its own view and projection.
  vec4 inEye = view * inWorld;
  gl_Position = projection * inEye;

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
