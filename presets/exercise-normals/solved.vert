uniform mat4 projection, modelview;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  gl_Position = projection * modelview * vertex;
  eyeNormal =
    transpose(inverse(mat3(modelview))) * normal;
}
