// A node's model matrix is its parent's
// times its own steps. The Scene code tab
// shows the same tree as push and pop. L3
// uses L2, so one arm is drawn twice.

uniform mat4 transform;
uniform mat3 normalMatrix;

attribute vec4 vertex;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  gl_Position = transform * vertex;
  eyeNormal = normalMatrix * normal;
}
