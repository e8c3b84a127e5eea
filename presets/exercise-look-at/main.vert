uniform vec3 from, at;
uniform mat4 model, projection;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;
varying vec3 eyeNormal;

mat4 viewMatrix() {
  vec3 up = vec3(0.0, 1.0, 0.0);
  vec3 w = normalize(from - at);
  vec3 u = normalize(cross(up, w));
  vec3 v = up;
  // Each line is a row, because of the transpose.
  return transpose(mat4(
    u, -dot(u, from),
    v, -dot(v, from),
    w, -dot(w, from),
    0.0, 0.0, 0.0, 1.0));
}

void main() {
  vec4 inWorld = model * vertex;
  gl_Position = projection * viewMatrix() * inWorld;

  // This line is only for the shading.
  eyeNormal = normalMatrix * normal;
}
