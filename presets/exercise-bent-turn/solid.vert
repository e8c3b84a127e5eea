uniform mat4 projection, modelview;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec4 p = modelview * vertex;
  gl_Position = projection * p;
  inEye = p.xyz;
}
