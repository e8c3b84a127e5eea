uniform mat4 projection, modelview;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 onMesh, place, facing;

void main() {
  vec4 p = modelview * vertex;
  gl_Position = projection * p;
  onMesh = vertex.xyz;
  place = p.xyz;
  facing = normalMatrix * normal;
}
