uniform mat4 projection;
uniform mat4 modelview;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 place;
varying vec3 facing;

void main() {
  vec4 p = modelview * vertex;
  place = p.xyz;
  facing = normalMatrix * normal;
  gl_Position = projection * p;
}
