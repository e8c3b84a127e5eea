uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  vec4 inWorld = model * vertex;
  // Right-handed: the eye looks along -z.
  vec4 inEye = view * inWorld;
  // Left-handed: z grows with distance.
  // The GPU then clips, divides by w and
  // finds the pixel.
  gl_Position = projection * inEye;

  eyeNormal = normalMatrix * normal;
}
